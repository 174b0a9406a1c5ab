from beltwise.plant import labels, machines
from beltwise.plant.areas_to_take import areas_to_take, label_codes
from tests.support.plants import add_drive


def test_areas_hold_the_machines_in_use_on_the_users_own_sites(plant, plant_as, pump):
    add_drive(plant, "Q-1", site="Quarry", area="Crushing")
    add_drive(plant, "X-1", site="North works")
    machines.set_archived(plant, add_drive(plant, "P-102", site="North works", area="Pump house").machine, True)
    areas = areas_to_take(plant_as("fitter", [pump.machine.site_id]))
    assert [(area.area, area.machines) for area in areas] == [("Pump house", 1), (None, 1)]


def test_an_area_lists_every_label_of_its_machines(plant, pump):
    in_no_area = add_drive(plant, "X-1", site="North works").machine
    (second,) = labels.add_blank_labels(plant, 1)
    labels.link_label(plant, second, pump.machine)
    first = labels.first_codes(plant, [pump.machine_id, in_no_area.id])
    assert label_codes(plant, pump.machine.site, pump.machine.area_id) == [first[pump.machine_id], second.code]
    assert label_codes(plant, pump.machine.site, None) == [first[in_no_area.id]]
