import pytest

from beltwise.exchange.exports import list_names
from beltwise.exchange.tables import FORMATS, read_sheets
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only


@pytest.mark.parametrize("file_format", FORMATS)
def test_a_download_holds_only_what_the_filters_show(client_as, plant, pump, file_format):
    add_drive(plant, "F-2", area="Kiln", site="North works")

    reply = client_as("viewer").get(f"/export/drives?format={file_format}&area={pump.machine.area_id}")

    assert reply.headers["Content-Disposition"].endswith(f".{file_format}")
    assert [row[0] for row in read_sheets(reply.data)[0].rows] == ["tag", "P-101"]


@pytest.mark.parametrize("name", list_names())
def test_every_list_answers_with_a_table_or_a_refusal(client_as, pump, name):
    client = client_as("admin")
    for query in ("", "site=1&area=1&drive=1&q=%25", "site=x&drive=99999999999999999999&store=-1&from=never"):
        assert client.get(f"/export/{name}?{query}").status_code in (200, 404, 422)


@pytest.mark.parametrize(("address", "status"), [("/export/nothing", 404), ("/export/drives?format=pdf", 422)])
def test_an_unknown_list_or_format_is_refused(client_as, address, status):
    assert client_as("viewer").get(address).status_code == status
