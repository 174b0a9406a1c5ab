"""Settings that come from the environment. Those that an admin can change live in the database."""

from pathlib import Path

from platformdirs import user_data_path
from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="BELTWISE_", env_ignore_empty=True, frozen=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("beltwise", appauthor=False))
    database_url: str | None = None
    base_url: str | None = None
    secret_key: str | None = None
    trusted_proxies: int = Field(default=0, ge=0)
    backup_dir: Path | None = None

    @property
    def effective_database_url(self) -> str:
        return self.database_url or f"sqlite:///{self.data_dir.resolve() / 'beltwise.db'}"

    @property
    def effective_backup_dir(self) -> Path:
        return self.backup_dir or self.data_dir / "backups"
