"""Who is acting, and which roles may do what."""

from dataclasses import dataclass, field

from beltwise.records.accounts import Role, User
from beltwise.words import Reader, Text

Roles = frozenset[Role]


class _WithEverySite(frozenset[Role]):
    """For changing what all sites share, which a user who is limited to some may not."""


EVERYONE: Roles = frozenset(Role)
CREW: Roles = frozenset({Role.FITTER, Role.PLANNER, Role.ADMIN})
STOREKEEPERS: Roles = frozenset({Role.STOREKEEPER, Role.ADMIN})
PLANNERS: Roles = frozenset({Role.PLANNER, Role.ADMIN})
ADMINS: Roles = frozenset({Role.ADMIN})
STAFF: Roles = CREW | STOREKEEPERS
PLANT_PLANNERS: Roles = _WithEverySite(PLANNERS)
PLANT_STOREKEEPERS: Roles = _WithEverySite(STOREKEEPERS)

ROLE_NAMES = {
    Role.VIEWER: Text("Viewer"),
    Role.FITTER: Text("Fitter"),
    Role.STOREKEEPER: Text("Storekeeper"),
    Role.PLANNER: Text("Planner"),
    Role.ADMIN: Text("Admin"),
}
ROLE_DUTIES = {
    Role.VIEWER: Text("Reads everything, changes nothing"),
    Role.FITTER: Text("Checks, fits and troubleshoots belts"),
    Role.STOREKEEPER: Text("Keeps the stock and the stores"),
    Role.PLANNER: Text("Plans the work and keeps the register"),
    Role.ADMIN: Text("Manages users, settings and backups"),
}


@dataclass(frozen=True)
class Actor:
    id: int | None
    name: str
    role: Role | None
    site_ids: frozenset[int] | None = None
    reader: Reader = field(default_factory=Reader)

    @classmethod
    def of(cls, user: User) -> "Actor":
        # An admin can change anyone's sites, so limiting one would only mislead.
        sites = None if user.site_ids is None or user.role is Role.ADMIN else frozenset(user.site_ids)
        return cls(user.id, user.name, None if user.disabled else user.role, sites, Reader(user.language, user.units))

    def may(self, roles: Roles) -> bool:
        return self.role in roles and (self.site_ids is None or not isinstance(roles, _WithEverySite))


NOBODY = Actor(None, "", None)
# Commands and periodic tasks: whoever can run those can read the database anyway.
SYSTEM = Actor(None, "", Role.ADMIN)
