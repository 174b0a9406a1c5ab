import pytest

from beltwise.plant import places, schedule, stock, stores
from beltwise.plant.schedule import jobs
from beltwise.plant.stock import moving, reservations, sets
from beltwise.records.schedule import Job
from beltwise.words import ConflictError
from tests.support.plants import add_drive
from tests.support.stock import on_shelf, roll, shelve, source

pytestmark = pytest.mark.sqlite_only
ROUND = {"belt": "R-7", "belts": 1, "driver_pulley_mm": 70, "driven_pulley_mm": 270, "centres_mm": 250, "power_kw": 0.2}
FLAT = {"belt": "S-250H", "belts": 1, "driver_pulley_mm": 200, "driven_pulley_mm": 400, "centres_mm": 1000}


def reserve(plant, drive):
    job = jobs.add_job(plant, drive, "Change the belts", plant.today())
    sets.reserve_set(plant, job, stock.offer_sets(plant, drive)[0].token)
    return job


def test_a_plant_with_no_stock_is_offered_nothing_and_told_nothing(plant, pump):
    assert stock.offer_sets(plant, pump) == []
    assert stock.spare_for(plant, pump) is None
    assert stock.digest_lines(plant) == []


def test_the_oldest_matched_set_is_offered_with_its_bins(plant, pump):
    shelve(plant, 3, module=53, age_days=900)
    shelve(plant, 3, module=49, bin="B2", age_days=800)
    shelve(plant, 9, module=50, maker="Gates", age_days=700)
    shelve(plant, 2, module=48, bin="C3", age_days=10)
    (offer,) = stock.offer_sets(plant, pump)
    assert offer.title == "4 × Dunlop B59, modules 48, 49, 49, 49"
    assert offer.places == "Main, bin B2; Main, bin C3"
    assert (offer.warnings, stock.lacking(plant, pump)) == ([], None)


def test_a_part_set_says_what_is_lacking(plant, pump):
    shelve(plant, 2, module=49)
    shelve(plant, 1, module=51)
    assert stock.offer_sets(plant, pump) == []
    assert stock.lacking(plant, pump) == "One more Dunlop B59, module 49 to 51"


def test_used_distant_and_equivalent_sets_are_each_marked(plant, pump):
    stores.add_store(plant, "Far", places.site_named(plant, "South"))
    shelve(plant, belt="17x1500")
    shelve(plant, used=True)
    shelve(plant, store="Far")
    offers = stock.offer_sets(plant, pump)
    assert [(each.used, each.elsewhere, each.equivalent) for each in offers] == [
        (True, False, False),
        (False, True, False),
        (False, False, True),
    ]
    assert "17x1500 is a near equivalent, not the B59" in str(offers[2].warnings[0])
    assert stock.lacking(plant, pump) == "A matched set of 4 × B59"


def test_an_expired_set_is_offered_only_when_there_is_no_other(plant, pump):
    shelve(plant, age_days=7 * 365)
    (last_resort,) = stock.offer_sets(plant, pump)
    assert "expired on" in str(last_resort.warnings[0])
    shelve(plant, module=55)
    assert [offer.modules for offer in stock.offer_sets(plant, pump)] == [[55] * 4]


def test_belts_with_no_recorded_module_are_never_called_matched(plant, pump):
    shelve(plant, module=None)
    (offer,) = stock.offer_sets(plant, pump)
    assert not offer.confirmed
    assert "modules at most 2 apart" in str(offer.warnings[0])


def test_the_number_of_belts_is_never_assumed(plant):
    drive = add_drive(plant, belts=None)
    shelve(plant)
    assert stock.offer_sets(plant, drive) == []
    assert "number of belts" in stock.lacking(plant, drive)


def test_round_belting_is_cut_to_the_drives_length(plant):
    drive = add_drive(plant, **ROUND)
    roll(plant, 5000)
    stock.take_set(plant, drive, stock.offer_sets(plant, drive)[0].token)
    # Habasit's worked case gives 1075 mm.
    assert 5000 - on_shelf(plant, "R-7") == pytest.approx(1075, abs=1)


def test_flat_belting_of_another_width_is_not_offered(plant):
    drive = add_drive(plant, **FLAT, width_mm=50, elongation_pct=2)
    roll(plant, 9000, "S-250H", width_mm=40)
    assert stock.offer_sets(plant, drive) == []
    assert stock.lacking(plant, drive).endswith("of S-250H, 50 mm wide")


def test_a_token_cannot_take_a_mismatched_set_or_one_that_has_gone(plant, pump):
    low, high = shelve(plant, 4, module=48), shelve(plant, 2, module=52)
    token = stock.offer_sets(plant, pump)[0].token
    for forged in (f"{low.id}.1.2,{high.id}.1.2", f"{low.id}.1.3", "", "9" * 40):
        with pytest.raises(ConflictError):
            stock.take_set(plant, pump, forged)
    assert stock.take_set(plant, pump, token).modules == [48] * 4
    with pytest.raises(ConflictError, match="no longer free"):
        stock.take_set(plant, pump, token)
    assert on_shelf(plant) == 2


def test_a_reserved_set_goes_only_to_its_own_drive(plant, pump):
    other = add_drive(plant, "P-102")
    shelve(plant, 5)
    reserve(plant, pump)
    assert stock.offer_sets(plant, other) == []
    with pytest.raises(ConflictError, match="1 belt free, and 4 belts reserved"):
        moving.issue(plant, source(plant), 2)
    (offer,) = stock.offer_sets(plant, pump)
    assert offer.reserved
    stock.take_set(plant, pump, offer.token)
    moving.issue(plant, source(plant), 1)
    assert reservations.jobs_holding_sets(plant) == []


def test_reserved_belts_issued_by_hand_to_their_drive_are_held_no_longer(plant, pump):
    shelve(plant, 8)
    reserve(plant, pump)
    moving.issue(plant, source(plant), 4, drive=pump)
    moving.issue(plant, source(plant), 4)
    assert on_shelf(plant) == 0


def test_closing_the_job_frees_its_set(plant, pump):
    shelve(plant)
    job = reserve(plant, pump)
    jobs.skip_jobs(plant, [job.id], "Not needed")
    moving.issue(plant, source(plant), 4)
    with pytest.raises(ConflictError, match="closed"):
        sets.reserve_set(plant, job, "")


def test_a_reserved_set_that_loses_a_belt_is_no_longer_offered(plant, pump):
    shelve(plant)
    job = plant.get(Job, schedule.next_jobs(plant, [pump.id])[pump.id].id)
    sets.reserve_set(plant, job, stock.offer_sets(plant, pump)[0].token)
    moving.scrap(plant, source(plant), 1)
    assert stock.offer_sets(plant, pump) == []
