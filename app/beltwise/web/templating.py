"""What every template can use."""

from flask import Flask, g, url_for
from flask_babel import Babel

from beltwise.plant import access
from beltwise.plant.settings import read_setting
from beltwise.web import arguments, fragments, navigation
from beltwise.web.access import may_open
from beltwise.web.current import current_plant
from beltwise.web.forms import new_write_key
from beltwise.words import (
    Quantity,
    QuantityRange,
    _,
    current_reader,
    format_date,
    format_instant,
    format_number,
    format_quantity,
    ngettext,
    shown_unit,
)


def _plant_name() -> str:
    return "" if g.get("without_database") else str(read_setting(current_plant(), "name", ""))


def install(app: Flask) -> None:
    Babel(app, locale_selector=lambda: current_reader().language, configure_jinja=False)
    templates = app.jinja_env
    templates.trim_blocks = templates.lstrip_blocks = True
    # Jinja's own is a ChainMap, which every `import` and `include` walks name by name.
    templates.make_globals = lambda d: {**templates.globals, **(d or {})}  # type: ignore[method-assign]
    templates.filters.update(quantity=format_quantity, number=format_number, date=format_date, instant=format_instant)
    templates.globals.update(
        _=_,
        zip=zip,
        asset=lambda filename: url_for("static", filename=filename),
        ngettext=ngettext,
        Quantity=Quantity,
        QuantityRange=QuantityRange,
        shown_unit=shown_unit,
        reader=current_reader,
        actor=lambda: current_plant().actor,
        may=lambda roles: current_plant().actor.may(getattr(access, roles)),
        may_open=may_open,
        plant_name=_plant_name,
        plant_zone=lambda: current_plant().time_zone,
        kept=fragments.kept,
        menu=navigation.menu,
        current_entry=navigation.current_entry,
        here=arguments.here,
        url_with=arguments.url_with,
        new_write_key=new_write_key,
    )
