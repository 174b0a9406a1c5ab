"""Carries out a batch of plans, with one flush for each table."""

from collections.abc import Sequence

from beltwise.exchange.drive_columns import MACHINE_COLUMNS
from beltwise.exchange.imports.kinds.drives.plans import Plan, Values
from beltwise.plant import knock_on, labels, machines, places
from beltwise.plant.context import Plant
from beltwise.plant.validate import key_of
from beltwise.records.labels import Label
from beltwise.records.new_rows import new_row
from beltwise.records.register import Area, Drive, Installation, Machine, RemovalReason, Site


class Writer:
    """One for each import: it remembers the sites and areas that it has looked up."""

    def __init__(self, plant: Plant) -> None:
        self._plant = plant
        self._sites: dict[str | None, Site] = {}
        self._areas: dict[tuple[int, str | None], Area | None] = {}

    def write(self, plans: Sequence[Plan]) -> None:
        machine_of = self._write_machines(plans)
        drives = [(plan, self._write_drive(plan, machine_of)) for plan in plans if plan.drive_columns is not None]
        # Drives get their ids, and old installations close before their successors open.
        self._plant.session.flush()
        for plan, drive in drives:
            self._write_installation(plan, drive)
        moved = [drive for plan in plans if plan.machine and "site" in plan.changed for drive in plan.machine.drives]
        knock_on.drives_changed(self._plant, [drive for _plan, drive in drives] + moved)
        for plan in plans:
            if plan.machine:
                self._plant.session.expire(plan.machine)

    def _write_machines(self, plans: Sequence[Plan]) -> dict[str, Machine]:
        changes: dict[str, Values] = {}
        machine_of: dict[str, Machine] = {}
        for plan in plans:
            key = key_of(plan.values["tag"])
            changed = {name: value for name, value in plan.changed.items() if name in MACHINE_COLUMNS}
            changes[key] = changed | changes.get(key, {})
            if plan.machine:
                machine_of[key] = plan.machine
        new = {key: self._new_machine(changed) for key, changed in changes.items() if key not in machine_of}
        for key, machine in machine_of.items():
            self._change_machine(machine, changes[key])
        session = self._plant.session
        session.add_all(new.values())
        session.flush()
        kept = {key_of(plan.values["tag"]): plan.label_code for plan in plans if plan.label_code}
        for (key, machine), fresh in zip(new.items(), labels.unused_codes(self._plant, len(new)), strict=True):
            code = kept.get(key, fresh)
            session.add(new_row(Label, code=code, machine_id=machine.id, created_at=self._plant.now))
        return machine_of | new

    def _new_machine(self, values: Values) -> Machine:
        site = self._site(values.get("site"))
        area = self._area(site, values.get("area"))
        columns = machines.checked_columns({"tag": values["tag"], "name": values.get("name")})
        return new_row(Machine, site_id=site.id, area_id=area.id if area else None, **columns)

    def _change_machine(self, machine: Machine, values: Values) -> None:
        if "site" in values or "area" in values:
            site = self._site(values["site"]) if "site" in values else machine.site
            area = self._area(site, values.get("area", machine.area.name if machine.area else None))
            machine.site, machine.area = site, area
        if "name" in values:
            machine.sqlmodel_update(machines.checked_columns({"name": values["name"]}))

    def _site(self, name: str | None) -> Site:
        if name not in self._sites:
            self._sites[name] = places.site_named(self._plant, name)
        return self._sites[name]

    def _area(self, site: Site, name: str | None) -> Area | None:
        if (site.id, name) not in self._areas:
            self._areas[site.id, name] = places.area_named(self._plant, site, name)
        return self._areas[site.id, name]

    def _write_drive(self, plan: Plan, machine_of: dict[str, Machine]) -> Drive:
        assert plan.drive_columns is not None
        assert plan.installation_columns is not None
        if plan.drive is None:
            drive = new_row(Drive, machine_id=machine_of[key_of(plan.values["tag"])].id, **plan.drive_columns)
            self._plant.session.add(drive)
            return drive
        plan.drive.sqlmodel_update(plan.drive_columns)
        if plan.replaces_belts and (old := plan.drive.installation):
            old.removed_on = plan.installation_columns["installed_on"] or self._plant.today(plan.drive.machine.site)
            if "belt" in plan.changed:
                old.removal_reason = RemovalReason.REDESIGNED
        return plan.drive

    def _write_installation(self, plan: Plan, drive: Drive) -> None:
        assert plan.installation_columns is not None
        if plan.drive is None or plan.replaces_belts:
            self._plant.session.add(new_row(Installation, drive_id=drive.id, **plan.installation_columns))
            if plan.replaces_belts:
                self._plant.session.expire(drive, ["installation"])
        elif fitted := drive.installation:
            if "installed_on" in plan.changed:
                fitted.installed_at = None
            fitted.sqlmodel_update(plan.installation_columns)
