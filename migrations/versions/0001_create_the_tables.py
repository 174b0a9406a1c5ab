"""Create the tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:

    op.create_table(
        "backup_runs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("daily", sa.Boolean(), nullable=False),
        sa.Column("started_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("finished_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("file_name", sa.String(), nullable=False),
        sa.Column("size_bytes", sa.Float(), nullable=True),
        sa.Column("fault", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_backup_runs"),
    )
    op.create_index("ix_backup_runs_started_at", "backup_runs", ["started_at"])

    op.create_table(
        "catalogue_belts",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("family", sa.String(), nullable=False),
        sa.Column("maker", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("figures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("rated_pulley_mm", sa.Float(), nullable=True),
        sa.Column("rated_rpm", sa.Float(), nullable=True),
        sa.Column("archived_at", sa.DateTime(timezone=True), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_catalogue_belts"),
        sa.UniqueConstraint("code", name="uq_catalogue_belts_code"),
    )
    op.create_index("ix_catalogue_belts_updated_at", "catalogue_belts", ["updated_at"])

    op.create_table(
        "column_mappings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("headings", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("corrections", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_column_mappings"),
    )
    op.create_index("ix_column_mappings_kind", "column_mappings", ["kind"])

    op.create_table(
        "custom_sheets",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column("sizes", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_custom_sheets"),
        sa.UniqueConstraint("name_key", name="uq_custom_sheets_name_key"),
    )
    op.create_index("ix_custom_sheets_updated_at", "custom_sheets", ["updated_at"])

    op.create_table(
        "ended_logins",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("key", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_ended_logins"),
        sa.UniqueConstraint("key", name="uq_ended_logins_key"),
    )

    op.create_table(
        "login_attempts",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column("address", sa.String(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_login_attempts"),
    )
    op.create_index("ix_login_attempts_address", "login_attempts", ["address"])
    op.create_index("ix_login_attempts_at", "login_attempts", ["at"])
    op.create_index("ix_login_attempts_name_key", "login_attempts", ["name_key"])

    op.create_table(
        "lots",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("belt", sa.String(), nullable=False),
        sa.Column("maker", sa.String(), nullable=False),
        sa.Column("module", sa.Integer(), nullable=True),
        sa.Column("used", sa.Boolean(), nullable=False),
        sa.Column("on_roll", sa.Boolean(), nullable=False),
        sa.Column("width_mm", sa.Float(), nullable=True),
        sa.Column("length_mm", sa.Float(), nullable=True),
        sa.Column("thickness_mm", sa.Float(), nullable=True),
        sa.Column("alloy", sa.String(), nullable=True),
        sa.Column("made_on", sa.Date(), nullable=True),
        sa.Column("received_on", sa.Date(), nullable=False),
        sa.Column("arrived_cold_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("cost", sa.Float(), nullable=True),
        sa.Column("supplier", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_lots"),
        sa.UniqueConstraint("code", name="uq_lots_code"),
    )
    op.create_index("ix_lots_belt", "lots", ["belt"])
    op.create_index("ix_lots_updated_at", "lots", ["updated_at"])

    op.create_table(
        "own_causes",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("symptom_key", sa.String(), nullable=False),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("how_to_check", sa.String(), nullable=False),
        sa.Column("remedy", sa.String(), nullable=False),
        sa.Column("clue", sa.String(), nullable=True),
        sa.Column("try_first", sa.Boolean(), nullable=False),
        sa.Column("archived_at", sa.DateTime(timezone=True), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_own_causes"),
    )
    op.create_index("ix_own_causes_symptom_key", "own_causes", ["symptom_key"])
    op.create_index("ix_own_causes_updated_at", "own_causes", ["updated_at"])

    op.create_table(
        "own_symptoms",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("hint", sa.String(), nullable=False),
        sa.Column("families", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("archived_at", sa.DateTime(timezone=True), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_own_symptoms"),
    )
    op.create_index("ix_own_symptoms_updated_at", "own_symptoms", ["updated_at"])

    op.create_table(
        "secrets",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("value", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_secrets"),
        sa.UniqueConstraint("name", name="uq_secrets_name"),
    )

    op.create_table(
        "settings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("value", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_settings"),
        sa.UniqueConstraint("name", name="uq_settings_name"),
    )
    op.create_index("ix_settings_updated_at", "settings", ["updated_at"])

    op.create_table(
        "sites",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column("time_zone", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_sites"),
        sa.UniqueConstraint("name_key", name="uq_sites_name_key"),
    )
    op.create_index("ix_sites_updated_at", "sites", ["updated_at"])

    op.create_table(
        "stock_policies",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("belt", sa.String(), nullable=False),
        sa.Column("lead_time_days", sa.Integer(), nullable=True),
        sa.Column("keep_sets", sa.Integer(), nullable=True),
        sa.Column("supplier", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_stock_policies"),
        sa.UniqueConstraint("belt", name="uq_stock_policies_belt"),
    )
    op.create_index("ix_stock_policies_updated_at", "stock_policies", ["updated_at"])

    op.create_table(
        "users",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column(
            "role",
            sa.Enum("viewer", "fitter", "storekeeper", "planner", "admin", name="role", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("password_hash", sa.String(), nullable=False),
        sa.Column("session_stamp", sa.String(), nullable=False),
        sa.Column("disabled", sa.Boolean(), nullable=False),
        sa.Column("site_ids", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column(
            "units",
            sa.Enum("metric", "metric-kgf", "inch-pound", name="units", native_enum=False, length=40),
            nullable=False,
        ),
        sa.PrimaryKeyConstraint("id", name="pk_users"),
        sa.UniqueConstraint("name_key", name="uq_users_name_key"),
    )
    op.create_index("ix_users_updated_at", "users", ["updated_at"])

    op.create_table(
        "write_keys",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("fingerprint", sa.String(), nullable=False),
        sa.Column("answer", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_write_keys"),
        sa.UniqueConstraint("key", name="uq_write_keys_key"),
    )
    op.create_index("ix_write_keys_at", "write_keys", ["at"])

    op.create_table(
        "areas",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("site_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["site_id"], ["sites.id"], name="fk_areas_site_id"),
        sa.PrimaryKeyConstraint("id", name="pk_areas"),
        sa.UniqueConstraint("site_id", "name_key", name="uq_areas_site_id_name_key"),
    )
    op.create_index("ix_areas_updated_at", "areas", ["updated_at"])

    op.create_table(
        "calendar_feeds",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("only_own_jobs", sa.Boolean(), nullable=False),
        sa.Column("made_on", sa.Date(), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_calendar_feeds_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_calendar_feeds"),
        sa.UniqueConstraint("digest", name="uq_calendar_feeds_digest"),
    )
    op.create_index("ix_calendar_feeds_user_id", "calendar_feeds", ["user_id"])

    op.create_table(
        "digest_channels",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("site_id", sa.Integer(), nullable=True),
        sa.Column("hour", sa.Integer(), nullable=False),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column("enabled", sa.Boolean(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("apprise_url", sa.String(), nullable=False),
        sa.Column("recipients", sa.String(), nullable=False),
        sa.Column("sender", sa.String(), nullable=False),
        sa.Column("smtp_host", sa.String(), nullable=False),
        sa.Column("smtp_port", sa.Integer(), nullable=False),
        sa.Column(
            "smtp_security",
            sa.Enum("starttls", "tls", "none", name="mailsecurity", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("smtp_user", sa.String(), nullable=False),
        sa.Column("smtp_password", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["site_id"], ["sites.id"], name="fk_digest_channels_site_id"),
        sa.PrimaryKeyConstraint("id", name="pk_digest_channels"),
    )
    op.create_index("ix_digest_channels_updated_at", "digest_channels", ["updated_at"])

    op.create_table(
        "print_jobs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=True),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("label_ids", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("options", sa.JSON(none_as_null=True), nullable=False),
        sa.Column(
            "state",
            sa.Enum("waiting", "running", "done", "failed", name="printstate", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("attempt", sa.Integer(), nullable=False),
        sa.Column("heard_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("percent", sa.Integer(), nullable=False),
        sa.Column("messages", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("file_format", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_print_jobs_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_print_jobs"),
    )
    op.create_index("ix_print_jobs_user_id", "print_jobs", ["user_id"])

    op.create_table(
        "stores",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("site_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column("min_c", sa.Float(), nullable=False),
        sa.Column("max_c", sa.Float(), nullable=False),
        sa.Column("min_pct", sa.Float(), nullable=False),
        sa.Column("max_pct", sa.Float(), nullable=False),
        sa.Column("silent_after_hours", sa.Integer(), nullable=False),
        sa.Column("checklist_days", sa.Integer(), nullable=False),
        sa.Column("archived_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["site_id"], ["sites.id"], name="fk_stores_site_id"),
        sa.PrimaryKeyConstraint("id", name="pk_stores"),
        sa.UniqueConstraint("name_key", name="uq_stores_name_key"),
    )
    op.create_index("ix_stores_site_id", "stores", ["site_id"])
    op.create_index("ix_stores_updated_at", "stores", ["updated_at"])

    op.create_table(
        "tokens",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("revoked_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_tokens_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_tokens"),
        sa.UniqueConstraint("digest", name="uq_tokens_digest"),
    )
    op.create_index("ix_tokens_user_id", "tokens", ["user_id"])

    op.create_table(
        "trail",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=True),
        sa.Column(
            "change",
            sa.Enum("created", "changed", "deleted", name="change", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("table_name", sa.String(), nullable=False),
        sa.Column("row_id", sa.Integer(), nullable=False),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("columns", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_trail_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_trail"),
    )
    op.create_index("ix_trail_row", "trail", ["table_name", "row_id"])
    op.create_index("ix_trail_user_id", "trail", ["user_id"])

    op.create_table(
        "uploads",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=True),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("file_name", sa.String(), nullable=False),
        sa.Column(
            "state",
            sa.Enum(
                "mapping", "checking", "checked", "saving", "saved", name="uploadstate", native_enum=False, length=40
            ),
            nullable=False,
        ),
        sa.Column("choices", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("attempt", sa.Integer(), nullable=False),
        sa.Column("percent_done", sa.Integer(), nullable=False),
        sa.Column("heard_from_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("fault", sa.String(), nullable=False),
        sa.Column("good_rows_only", sa.Boolean(), nullable=False),
        sa.Column("preview", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_uploads_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_uploads"),
    )

    op.create_table(
        "work_packs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("site_id", sa.Integer(), nullable=True),
        sa.Column("made_on", sa.Date(), nullable=False),
        sa.Column("made_by", sa.String(), nullable=False),
        sa.Column("job_ids", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["site_id"], ["sites.id"], name="fk_work_packs_site_id"),
        sa.PrimaryKeyConstraint("id", name="pk_work_packs"),
    )

    op.create_table(
        "bins",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("store_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["store_id"], ["stores.id"], name="fk_bins_store_id"),
        sa.PrimaryKeyConstraint("id", name="pk_bins"),
        sa.UniqueConstraint("code", name="uq_bins_code"),
        sa.UniqueConstraint("store_id", "name_key", name="uq_bins_store_id_name_key"),
    )
    op.create_index("ix_bins_updated_at", "bins", ["updated_at"])

    op.create_table(
        "climate_periods",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("store_id", sa.Integer(), nullable=False),
        sa.Column("started_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("ended_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("readings", sa.Integer(), nullable=False),
        sa.Column("lowest_c", sa.Float(), nullable=True),
        sa.Column("highest_c", sa.Float(), nullable=True),
        sa.Column("lowest_pct", sa.Float(), nullable=True),
        sa.Column("highest_pct", sa.Float(), nullable=True),
        sa.Column("extra_ageing_s", sa.Float(), nullable=False),
        sa.ForeignKeyConstraint(["store_id"], ["stores.id"], name="fk_climate_periods_store_id"),
        sa.PrimaryKeyConstraint("id", name="pk_climate_periods"),
    )
    op.create_index("ix_climate_periods_store_id_started_at", "climate_periods", ["store_id", "started_at"])

    op.create_table(
        "climate_readings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("store_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("temperature_c", sa.Float(), nullable=True),
        sa.Column("humidity_pct", sa.Float(), nullable=True),
        sa.Column(
            "source",
            sa.Enum("typed", "sensor", "logger", name="climatesource", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("struck_out", sa.Boolean(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["store_id"], ["stores.id"], name="fk_climate_readings_store_id"),
        sa.PrimaryKeyConstraint("id", name="pk_climate_readings"),
        sa.UniqueConstraint("store_id", "at", name="uq_climate_readings_store_id_at"),
    )
    op.create_index("ix_climate_readings_updated_at", "climate_readings", ["updated_at"])

    op.create_table(
        "digest_deliveries",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("channel_id", sa.Integer(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column(
            "state",
            sa.Enum("sending", "sent", "failed", name="deliverystate", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("tried_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("retry_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("error", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["channel_id"], ["digest_channels.id"], name="fk_digest_deliveries_channel_id"),
        sa.PrimaryKeyConstraint("id", name="pk_digest_deliveries"),
        sa.UniqueConstraint("channel_id", "day", name="uq_digest_deliveries_channel_id_day"),
    )

    op.create_table(
        "logger_uploads",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("store_id", sa.Integer(), nullable=False),
        sa.Column("file_name", sa.String(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["store_id"], ["stores.id"], name="fk_logger_uploads_store_id"),
        sa.PrimaryKeyConstraint("id", name="pk_logger_uploads"),
    )

    op.create_table(
        "machines",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("site_id", sa.Integer(), nullable=False),
        sa.Column("area_id", sa.Integer(), nullable=True),
        sa.Column("tag", sa.String(), nullable=False),
        sa.Column("tag_key", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column(
            "criticality",
            sa.Enum("critical", "normal", "low", name="criticality", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("walk_order", sa.Integer(), nullable=True),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("archived_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["area_id"], ["areas.id"], name="fk_machines_area_id"),
        sa.ForeignKeyConstraint(["site_id"], ["sites.id"], name="fk_machines_site_id"),
        sa.PrimaryKeyConstraint("id", name="pk_machines"),
        sa.UniqueConstraint("tag_key", name="uq_machines_tag_key"),
    )
    op.create_index("ix_machines_area_id", "machines", ["area_id"])
    op.create_index("ix_machines_site_id", "machines", ["site_id"])
    op.create_index("ix_machines_updated_at", "machines", ["updated_at"])

    op.create_table(
        "print_files",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("job_id", sa.Integer(), nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["job_id"], ["print_jobs.id"], name="fk_print_files_job_id"),
        sa.PrimaryKeyConstraint("id", name="pk_print_files"),
        sa.UniqueConstraint("job_id", name="uq_print_files_job_id"),
    )

    op.create_table(
        "stock_orders",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("store_id", sa.Integer(), nullable=False),
        sa.Column("belt", sa.String(), nullable=False),
        sa.Column("on_roll", sa.Boolean(), nullable=False),
        sa.Column("width_mm", sa.Float(), nullable=True),
        sa.Column("length_mm", sa.Float(), nullable=True),
        sa.Column("thickness_mm", sa.Float(), nullable=True),
        sa.Column("alloy", sa.String(), nullable=True),
        sa.Column("quantity", sa.Integer(), nullable=False),
        sa.Column("supplier", sa.String(), nullable=False),
        sa.Column("ordered_on", sa.Date(), nullable=False),
        sa.Column("expected_on", sa.Date(), nullable=False),
        sa.Column("cancelled_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["store_id"], ["stores.id"], name="fk_stock_orders_store_id"),
        sa.PrimaryKeyConstraint("id", name="pk_stock_orders"),
    )
    op.create_index("ix_stock_orders_belt", "stock_orders", ["belt"])
    op.create_index("ix_stock_orders_updated_at", "stock_orders", ["updated_at"])

    op.create_table(
        "stocktakes",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("store_id", sa.Integer(), nullable=False),
        sa.Column("started_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("started_by", sa.String(), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("posted", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["store_id"], ["stores.id"], name="fk_stocktakes_store_id"),
        sa.PrimaryKeyConstraint("id", name="pk_stocktakes"),
    )
    op.create_index("ix_stocktakes_store_id", "stocktakes", ["store_id"])
    op.create_index("ix_stocktakes_updated_at", "stocktakes", ["updated_at"])

    op.create_table(
        "storage_checks",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("store_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("checked_by", sa.String(), nullable=False),
        sa.Column("faults", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("note", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["store_id"], ["stores.id"], name="fk_storage_checks_store_id"),
        sa.PrimaryKeyConstraint("id", name="pk_storage_checks"),
    )
    op.create_index("ix_storage_checks_store_id", "storage_checks", ["store_id"])

    op.create_table(
        "upload_files",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("upload_id", sa.Integer(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.Column("refused_rows", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["upload_id"], ["uploads.id"], name="fk_upload_files_upload_id"),
        sa.PrimaryKeyConstraint("id", name="pk_upload_files"),
        sa.UniqueConstraint("upload_id", name="uq_upload_files_upload_id"),
    )

    op.create_table(
        "drives",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("machine_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column("belt", sa.String(), nullable=True),
        sa.Column("family", sa.String(), nullable=True),
        sa.Column("belts", sa.Integer(), nullable=True),
        sa.Column("driver_pulley_mm", sa.Float(), nullable=True),
        sa.Column("driven_pulley_mm", sa.Float(), nullable=True),
        sa.Column("centres_mm", sa.Float(), nullable=True),
        sa.Column("driver_rpm", sa.Float(), nullable=True),
        sa.Column("power_kw", sa.Float(), nullable=True),
        sa.Column("width_mm", sa.Float(), nullable=True),
        sa.Column("thickness_mm", sa.Float(), nullable=True),
        sa.Column("alloy", sa.String(), nullable=True),
        sa.Column("elongation_pct", sa.Float(), nullable=True),
        sa.Column("marks_mm", sa.Float(), nullable=True),
        sa.Column("details", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("interval_days", sa.Integer(), nullable=True),
        sa.Column("last_checked_on", sa.Date(), nullable=True),
        sa.Column("archived_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["machine_id"], ["machines.id"], name="fk_drives_machine_id"),
        sa.PrimaryKeyConstraint("id", name="pk_drives"),
        sa.UniqueConstraint("machine_id", "name_key", name="uq_drives_machine_id_name_key"),
    )
    op.create_index("ix_drives_belt", "drives", ["belt"])
    op.create_index("ix_drives_updated_at", "drives", ["updated_at"])

    op.create_table(
        "labels",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("machine_id", sa.Integer(), nullable=True),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["machine_id"], ["machines.id"], name="fk_labels_machine_id"),
        sa.PrimaryKeyConstraint("id", name="pk_labels"),
        sa.UniqueConstraint("code", name="uq_labels_code"),
    )
    op.create_index("ix_labels_machine_id", "labels", ["machine_id"])
    op.create_index("ix_labels_updated_at", "labels", ["updated_at"])

    op.create_table(
        "machine_uses",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("machine_id", sa.Integer(), nullable=False),
        sa.Column("hours_per_day", sa.Float(), nullable=True),
        sa.Column("paused_on", sa.Date(), nullable=True),
        sa.Column("resumes_on", sa.Date(), nullable=True),
        sa.Column("pause_reason", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["machine_id"], ["machines.id"], name="fk_machine_uses_machine_id"),
        sa.PrimaryKeyConstraint("id", name="pk_machine_uses"),
        sa.UniqueConstraint("machine_id", name="uq_machine_uses_machine_id"),
    )
    op.create_index("ix_machine_uses_updated_at", "machine_uses", ["updated_at"])

    op.create_table(
        "meter_readings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("machine_id", sa.Integer(), nullable=False),
        sa.Column("read_on", sa.Date(), nullable=False),
        sa.Column("hours", sa.Float(), nullable=False),
        sa.ForeignKeyConstraint(["machine_id"], ["machines.id"], name="fk_meter_readings_machine_id"),
        sa.PrimaryKeyConstraint("id", name="pk_meter_readings"),
        sa.UniqueConstraint("machine_id", "read_on", name="uq_meter_readings_machine_id_read_on"),
    )
    op.create_index("ix_meter_readings_updated_at", "meter_readings", ["updated_at"])

    op.create_table(
        "stocktake_counts",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("stocktake_id", sa.Integer(), nullable=False),
        sa.Column("lot_id", sa.Integer(), nullable=False),
        sa.Column("bin_id", sa.Integer(), nullable=False),
        sa.Column("counted", sa.Integer(), nullable=False),
        sa.Column("expected", sa.Integer(), nullable=False),
        sa.Column("counted_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["bin_id"], ["bins.id"], name="fk_stocktake_counts_bin_id"),
        sa.ForeignKeyConstraint(["lot_id"], ["lots.id"], name="fk_stocktake_counts_lot_id"),
        sa.ForeignKeyConstraint(["stocktake_id"], ["stocktakes.id"], name="fk_stocktake_counts_stocktake_id"),
        sa.PrimaryKeyConstraint("id", name="pk_stocktake_counts"),
        sa.UniqueConstraint("stocktake_id", "lot_id", "bin_id", name="uq_stocktake_counts_stocktake_id_lot_id_bin_id"),
    )
    op.create_index("ix_stocktake_counts_updated_at", "stocktake_counts", ["updated_at"])

    op.create_table(
        "attachments",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=True),
        sa.Column("belt", sa.String(), nullable=True),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("url", sa.String(), nullable=True),
        sa.Column("pdf", sa.LargeBinary(), nullable=True),
        sa.Column("archived_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_attachments_drive_id"),
        sa.PrimaryKeyConstraint("id", name="pk_attachments"),
    )
    op.create_index("ix_attachments_belt", "attachments", ["belt"])
    op.create_index("ix_attachments_drive_id", "attachments", ["drive_id"])
    op.create_index("ix_attachments_updated_at", "attachments", ["updated_at"])

    op.create_table(
        "diagnoses",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=False),
        sa.Column("symptom_key", sa.String(), nullable=False),
        sa.Column("symptom_title", sa.String(), nullable=False),
        sa.Column("started_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("started_by", sa.String(), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("closed_by", sa.String(), nullable=False),
        sa.Column("fix", sa.String(), nullable=False),
        sa.Column("cured", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_diagnoses_drive_id"),
        sa.PrimaryKeyConstraint("id", name="pk_diagnoses"),
    )
    op.create_index("ix_diagnoses_drive_id", "diagnoses", ["drive_id"])
    op.create_index("ix_diagnoses_started_at", "diagnoses", ["started_at"])
    op.create_index("ix_diagnoses_symptom_key", "diagnoses", ["symptom_key"])
    op.create_index("ix_diagnoses_updated_at", "diagnoses", ["updated_at"])
    op.create_index(
        "uq_diagnoses_open",
        "diagnoses",
        ["drive_id", "symptom_key"],
        unique=True,
        sqlite_where=sa.text("closed_at IS NULL"),
        postgresql_where=sa.text("closed_at IS NULL"),
    )

    op.create_table(
        "drive_findings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("rank", sa.Integer(), nullable=False),
        sa.Column("wording", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_drive_findings_drive_id"),
        sa.PrimaryKeyConstraint("id", name="pk_drive_findings"),
        sa.UniqueConstraint("drive_id", "code", name="uq_drive_findings_drive_id_code"),
    )
    op.create_index("ix_drive_findings_code", "drive_findings", ["code"])

    op.create_table(
        "finding_acceptances",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("fingerprint", sa.String(), nullable=False),
        sa.Column("reason", sa.String(), nullable=False),
        sa.Column("accepted_by", sa.String(), nullable=False),
        sa.Column("accepted_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_finding_acceptances_drive_id"),
        sa.PrimaryKeyConstraint("id", name="pk_finding_acceptances"),
        sa.UniqueConstraint("drive_id", "code", name="uq_finding_acceptances_drive_id_code"),
    )

    op.create_table(
        "forecasts",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=False),
        sa.Column("stale", sa.Boolean(), nullable=False),
        sa.Column("made_on", sa.Date(), nullable=False),
        sa.Column("own_stints", sa.Integer(), nullable=False),
        sa.Column("similar_drives", sa.Integer(), nullable=False),
        sa.Column("share_lost_in_90_days", sa.Float(), nullable=True),
        sa.Column("from_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("method", sa.String(), nullable=True),
        sa.Column("left_value", sa.Float(), nullable=True),
        sa.Column("slack_value", sa.Float(), nullable=True),
        sa.Column("earliest_on", sa.Date(), nullable=True),
        sa.Column("likely_on", sa.Date(), nullable=True),
        sa.Column("latest_on", sa.Date(), nullable=True),
        sa.Column("current_days", sa.Integer(), nullable=True),
        sa.Column("suggested_days", sa.Integer(), nullable=True),
        sa.Column("decided_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_forecasts_drive_id"),
        sa.PrimaryKeyConstraint("id", name="pk_forecasts"),
        sa.UniqueConstraint("drive_id", name="uq_forecasts_drive_id"),
    )

    op.create_table(
        "installations",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=False),
        sa.Column("belt", sa.String(), nullable=True),
        sa.Column("belts", sa.Integer(), nullable=True),
        sa.Column("maker", sa.String(), nullable=False),
        sa.Column("modules", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("used", sa.Boolean(), nullable=False),
        sa.Column("elongation_pct", sa.Float(), nullable=True),
        sa.Column("marks_mm", sa.Float(), nullable=True),
        sa.Column("installed_on", sa.Date(), nullable=True),
        sa.Column("installed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("installed_by", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("removed_on", sa.Date(), nullable=True),
        sa.Column("removed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column(
            "removal_reason",
            sa.Enum(
                "worn",
                "broken",
                "cracked",
                "slipping",
                "stretched",
                "contaminated",
                "planned",
                "redesigned",
                "other",
                name="removalreason",
                native_enum=False,
                length=40,
            ),
            nullable=True,
        ),
        sa.Column("removal_note", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_installations_drive_id"),
        sa.PrimaryKeyConstraint("id", name="pk_installations"),
    )
    op.create_index("ix_installations_drive_id", "installations", ["drive_id"])
    op.create_index("ix_installations_updated_at", "installations", ["updated_at"])
    op.create_index(
        "uq_installations_open",
        "installations",
        ["drive_id"],
        unique=True,
        sqlite_where=sa.text("removed_on IS NULL"),
        postgresql_where=sa.text("removed_on IS NULL"),
    )

    op.create_table(
        "interval_rules",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=True),
        sa.Column("family", sa.String(), nullable=True),
        sa.Column(
            "criticality",
            sa.Enum("critical", "normal", "low", name="criticality", native_enum=False, length=40),
            nullable=True,
        ),
        sa.Column("every", sa.Integer(), nullable=False),
        sa.Column(
            "unit",
            sa.Enum("days", "months", "hours", name="intervalunit", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("fixed_from", sa.Date(), nullable=True),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_interval_rules_drive_id"),
        sa.PrimaryKeyConstraint("id", name="pk_interval_rules"),
        sa.UniqueConstraint("drive_id", name="uq_interval_rules_drive_id"),
    )
    op.create_index("ix_interval_rules_updated_at", "interval_rules", ["updated_at"])

    op.create_table(
        "printings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("label_id", sa.Integer(), nullable=False),
        sa.Column("printed_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("printed_by", sa.String(), nullable=False),
        sa.Column("address", sa.String(), nullable=False),
        sa.Column("target", sa.String(), nullable=False),
        sa.Column("figures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("is_latest", sa.Boolean(), nullable=False),
        sa.Column("reviewed_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("figures_differ", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["label_id"], ["labels.id"], name="fk_printings_label_id"),
        sa.PrimaryKeyConstraint("id", name="pk_printings"),
    )
    op.create_index("ix_printings_label_id", "printings", ["label_id"])
    op.create_index("ix_printings_latest", "printings", ["is_latest", "reviewed_at"])

    op.create_table(
        "stock_movements",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column(
            "kind",
            sa.Enum(
                "receive",
                "issue",
                "return",
                "transfer",
                "count",
                "scrap",
                name="movementkind",
                native_enum=False,
                length=40,
            ),
            nullable=False,
        ),
        sa.Column("belt", sa.String(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("recorded_by", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=True),
        sa.Column("reverses_id", sa.Integer(), nullable=True),
        sa.Column("import_key", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_stock_movements_drive_id"),
        sa.ForeignKeyConstraint(["reverses_id"], ["stock_movements.id"], name="fk_stock_movements_reverses_id"),
        sa.PrimaryKeyConstraint("id", name="pk_stock_movements"),
        sa.UniqueConstraint("reverses_id", name="uq_stock_movements_reverses_id"),
    )
    op.create_index("ix_stock_movements_at", "stock_movements", ["at"])
    op.create_index("ix_stock_movements_belt", "stock_movements", ["belt"])
    op.create_index("ix_stock_movements_drive_id", "stock_movements", ["drive_id"])

    op.create_table(
        "diagnosis_ticks",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("diagnosis_id", sa.Integer(), nullable=False),
        sa.Column("cause_key", sa.String(), nullable=False),
        sa.Column("cause_title", sa.String(), nullable=False),
        sa.Column(
            "outcome",
            sa.Enum("ruled-out", "found", "unchecked", name="outcome", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("stands", sa.Boolean(), nullable=False),
        sa.Column("ticked_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("ticked_by", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["diagnosis_id"], ["diagnoses.id"], name="fk_diagnosis_ticks_diagnosis_id"),
        sa.PrimaryKeyConstraint("id", name="pk_diagnosis_ticks"),
    )
    op.create_index("ix_diagnosis_ticks_diagnosis_id", "diagnosis_ticks", ["diagnosis_id"])

    op.create_table(
        "jobs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=False),
        sa.Column(
            "kind",
            sa.Enum(
                "check",
                "inspection",
                "run-in-30-minutes",
                "run-in-24-hours",
                "second-step",
                "follow-up",
                "manual",
                name="jobkind",
                native_enum=False,
                length=40,
            ),
            nullable=False,
        ),
        sa.Column(
            "state",
            sa.Enum("open", "paused", "done", "skipped", "cancelled", name="jobstate", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column(
            "cause",
            sa.Enum(
                "tension", "alignment", "belts", "grooves", "other", name="followupcause", native_enum=False, length=40
            ),
            nullable=True,
        ),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("assignee_id", sa.Integer(), nullable=True),
        sa.Column("due_on", sa.Date(), nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("rule_due_on", sa.Date(), nullable=False),
        sa.Column("moved_to", sa.Date(), nullable=True),
        sa.Column("counted_from", sa.Date(), nullable=True),
        sa.Column("after_skip_on", sa.Date(), nullable=True),
        sa.Column("installation_id", sa.Integer(), nullable=True),
        sa.Column("closed_on", sa.Date(), nullable=True),
        sa.Column("closed_by_id", sa.Integer(), nullable=True),
        sa.Column("closing_note", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["assignee_id"], ["users.id"], name="fk_jobs_assignee_id"),
        sa.ForeignKeyConstraint(["closed_by_id"], ["users.id"], name="fk_jobs_closed_by_id"),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_jobs_drive_id"),
        sa.ForeignKeyConstraint(["installation_id"], ["installations.id"], name="fk_jobs_installation_id"),
        sa.PrimaryKeyConstraint("id", name="pk_jobs"),
    )
    op.create_index("ix_jobs_drive_id_state", "jobs", ["drive_id", "state"])
    op.create_index("ix_jobs_state_due_on", "jobs", ["state", "due_on"])
    op.create_index("ix_jobs_updated_at", "jobs", ["updated_at"])
    op.create_index(
        "uq_jobs_routine",
        "jobs",
        ["drive_id"],
        unique=True,
        sqlite_where=sa.text("kind IN ('check', 'inspection') AND state IN ('open', 'paused')"),
        postgresql_where=sa.text("kind IN ('check', 'inspection') AND state IN ('open', 'paused')"),
    )

    op.create_table(
        "readings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=False),
        sa.Column("installation_id", sa.Integer(), nullable=False),
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("taken_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("received_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("taken_by", sa.String(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=True),
        sa.Column("corrects_id", sa.Integer(), nullable=True),
        sa.Column("standing", sa.Boolean(), nullable=False),
        sa.Column("prior_checked_on", sa.Date(), nullable=True),
        sa.Column("method", sa.String(), nullable=True),
        sa.Column("as_found", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("as_left", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("found_mean", sa.Float(), nullable=True),
        sa.Column("left_mean", sa.Float(), nullable=True),
        sa.Column("target_low", sa.Float(), nullable=True),
        sa.Column("target_high", sa.Float(), nullable=True),
        sa.Column("target_set", sa.Float(), nullable=True),
        sa.Column("target_is_estimate", sa.Boolean(), nullable=False),
        sa.Column("deflection_mm", sa.Float(), nullable=True),
        sa.Column("slack_marks_mm", sa.Float(), nullable=True),
        sa.Column("found_verdict", sa.String(), nullable=True),
        sa.Column("left_verdict", sa.String(), nullable=True),
        sa.Column("uneven", sa.Boolean(), nullable=False),
        sa.Column("unusual", sa.Boolean(), nullable=False),
        sa.Column("offset_mm", sa.Float(), nullable=True),
        sa.Column("offset_over_mm", sa.Float(), nullable=True),
        sa.Column("alignment_deg", sa.Float(), nullable=True),
        sa.Column(
            "belt_condition",
            sa.Enum("good", "worn", "glazed", "oily", "damaged", name="beltcondition", native_enum=False, length=40),
            nullable=True,
        ),
        sa.Column(
            "groove_condition",
            sa.Enum("good", "dirty", "worn", "damaged", name="groovecondition", native_enum=False, length=40),
            nullable=True,
        ),
        sa.Column("note", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["corrects_id"], ["readings.id"], name="fk_readings_corrects_id"),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_readings_drive_id"),
        sa.ForeignKeyConstraint(["installation_id"], ["installations.id"], name="fk_readings_installation_id"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_readings_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_readings"),
        sa.UniqueConstraint("corrects_id", name="uq_readings_corrects_id"),
        sa.UniqueConstraint("key", name="uq_readings_key"),
    )
    op.create_index("ix_readings_drive_id_standing_taken_at", "readings", ["drive_id", "standing", "taken_at"])
    op.create_index("ix_readings_installation_id", "readings", ["installation_id"])
    op.create_index("ix_readings_received_at", "readings", ["received_at"])
    op.create_index(
        "ix_readings_taken_at_standing_found_verdict_drive_id",
        "readings",
        ["taken_at", "standing", "found_verdict", "drive_id"],
    )

    op.create_table(
        "stock_lines",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("movement_id", sa.Integer(), nullable=False),
        sa.Column("lot_id", sa.Integer(), nullable=False),
        sa.Column("bin_id", sa.Integer(), nullable=False),
        sa.Column("change", sa.Integer(), nullable=False),
        sa.Column("order_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(["bin_id"], ["bins.id"], name="fk_stock_lines_bin_id"),
        sa.ForeignKeyConstraint(["lot_id"], ["lots.id"], name="fk_stock_lines_lot_id"),
        sa.ForeignKeyConstraint(["movement_id"], ["stock_movements.id"], name="fk_stock_lines_movement_id"),
        sa.ForeignKeyConstraint(["order_id"], ["stock_orders.id"], name="fk_stock_lines_order_id"),
        sa.PrimaryKeyConstraint("id", name="pk_stock_lines"),
    )
    op.create_index("ix_stock_lines_balance", "stock_lines", ["lot_id", "bin_id", "change"])
    op.create_index("ix_stock_lines_bin_id", "stock_lines", ["bin_id"])
    op.create_index("ix_stock_lines_movement_id", "stock_lines", ["movement_id"])
    op.create_index("ix_stock_lines_order_id", "stock_lines", ["order_id"])

    op.create_table(
        "diagnosis_follow_ups",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("diagnosis_id", sa.Integer(), nullable=False),
        sa.Column("job_id", sa.Integer(), nullable=False),
        sa.Column("text", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["diagnosis_id"], ["diagnoses.id"], name="fk_diagnosis_follow_ups_diagnosis_id"),
        sa.ForeignKeyConstraint(["job_id"], ["jobs.id"], name="fk_diagnosis_follow_ups_job_id"),
        sa.PrimaryKeyConstraint("id", name="pk_diagnosis_follow_ups"),
    )
    op.create_index("ix_diagnosis_follow_ups_diagnosis_id", "diagnosis_follow_ups", ["diagnosis_id"])

    op.create_table(
        "fittings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("drive_id", sa.Integer(), nullable=False),
        sa.Column("checklist_id", sa.String(), nullable=False),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("checklist", sa.JSON(none_as_null=True), nullable=False),
        sa.Column(
            "state",
            sa.Enum("open", "finished", "abandoned", name="fittingstate", native_enum=False, length=40),
            nullable=False,
        ),
        sa.Column("started_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("started_by", sa.String(), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("closed_by", sa.String(), nullable=False),
        sa.Column("closing_note", sa.String(), nullable=False),
        sa.Column("spec", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("installation_id", sa.Integer(), nullable=True),
        sa.Column("reading_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(["drive_id"], ["drives.id"], name="fk_fittings_drive_id"),
        sa.ForeignKeyConstraint(["installation_id"], ["installations.id"], name="fk_fittings_installation_id"),
        sa.ForeignKeyConstraint(["reading_id"], ["readings.id"], name="fk_fittings_reading_id"),
        sa.PrimaryKeyConstraint("id", name="pk_fittings"),
    )
    op.create_index("ix_fittings_drive_id", "fittings", ["drive_id"])
    op.create_index("ix_fittings_started_at", "fittings", ["started_at"])
    op.create_index("ix_fittings_updated_at", "fittings", ["updated_at"])
    op.create_index(
        "uq_fittings_open",
        "fittings",
        ["drive_id"],
        unique=True,
        sqlite_where=sa.text("closed_at IS NULL"),
        postgresql_where=sa.text("closed_at IS NULL"),
    )

    op.create_table(
        "photos",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("reading_id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=True),
        sa.Column("jpeg", sa.LargeBinary(), nullable=False),
        sa.Column("thumbnail", sa.LargeBinary(), nullable=False),
        sa.Column("removed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("removed_by", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["reading_id"], ["readings.id"], name="fk_photos_reading_id"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_photos_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_photos"),
    )
    op.create_index("ix_photos_reading_id", "photos", ["reading_id"])

    op.create_table(
        "stock_reservations",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("job_id", sa.Integer(), nullable=False),
        sa.Column("lot_id", sa.Integer(), nullable=False),
        sa.Column("bin_id", sa.Integer(), nullable=False),
        sa.Column("quantity", sa.Integer(), nullable=False),
        sa.Column("released_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["bin_id"], ["bins.id"], name="fk_stock_reservations_bin_id"),
        sa.ForeignKeyConstraint(["job_id"], ["jobs.id"], name="fk_stock_reservations_job_id"),
        sa.ForeignKeyConstraint(["lot_id"], ["lots.id"], name="fk_stock_reservations_lot_id"),
        sa.PrimaryKeyConstraint("id", name="pk_stock_reservations"),
    )
    op.create_index("ix_stock_reservations_job_id", "stock_reservations", ["job_id"])
    op.create_index("ix_stock_reservations_released_at", "stock_reservations", ["released_at"])
    op.create_index("ix_stock_reservations_updated_at", "stock_reservations", ["updated_at"])

    op.create_table(
        "fitting_entries",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("fitting_id", sa.Integer(), nullable=False),
        sa.Column("step_id", sa.String(), nullable=False),
        sa.Column("answers", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("locked_out", sa.Boolean(), nullable=False),
        sa.Column("note", sa.String(), nullable=False),
        sa.Column("done_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("done_by", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["fitting_id"], ["fittings.id"], name="fk_fitting_entries_fitting_id"),
        sa.PrimaryKeyConstraint("id", name="pk_fitting_entries"),
    )
    op.create_index("ix_fitting_entries_fitting_id", "fitting_entries", ["fitting_id"])
