"""Sending each channel's digest once a day, however many servers run and however long they were off.

A server first claims the day in the database, and only then sends. If it dies in between, nobody can tell whether the
message left, so that digest is shown as failed and is sent again only when an admin asks.
"""

from datetime import date, timedelta
from zoneinfo import ZoneInfo

from sqlalchemy.orm import joinedload
from sqlmodel import col, func, select

from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant, action
from beltwise.plant.digest.channels import channels
from beltwise.plant.digest.content import digest_for
from beltwise.plant.digest.transport import Failure, deliver
from beltwise.records.base import related
from beltwise.records.planning import DeliveryState, DigestChannel, DigestDelivery
from beltwise.words import ConflictError, Text, _

RETRY_WAITS = tuple(timedelta(minutes=minutes) for minutes in (5, 15, 60, 180, 360))
_GIVEN_UP_AFTER = timedelta(minutes=15)
# A digest missed through downtime is made up, unless the next is this close.
_CLOSE_TO_NEXT_HOURS = 6


def send_digests(plant: Plant) -> None:
    """A periodic task."""
    for channel in channels(plant):
        _mark_interrupted(plant, channel)
        if channel.enabled and _day_to_send(plant, channel) and (delivery := _claim(plant, channel)):
            _send(plant, delivery)


def send_test(plant: Plant, channel: DigestChannel) -> Failure | None:
    """Sends the digest as it stands now. The day's own is still sent."""
    plant.require(ADMINS)
    return deliver(channel, digest_for(plant, channel))


@action(ADMINS)
def retry_now(plant: Plant, delivery: DigestDelivery) -> None:
    if delivery.state is not DeliveryState.FAILED or delivery is not _latest(plant, delivery.channel):
        raise ConflictError("", Text("That digest has been sent, or a newer one has taken its place."))
    delivery.retry_at = plant.now


def recent_deliveries(plant: Plant, count: int = 30) -> list[DigestDelivery]:
    query = select(DigestDelivery).options(joinedload(related(DigestDelivery.channel)))
    return plant.all(query.order_by(col(DigestDelivery.id).desc()).limit(count))


def failing_channels(plant: Plant) -> list[str]:
    """The names of those whose last digest failed."""
    last_ids = select(func.max(DigestDelivery.id)).group_by(col(DigestDelivery.channel_id))
    query = select(DigestChannel.name).join(DigestDelivery).where(col(DigestChannel.enabled))
    return plant.all(query.where(col(DigestDelivery.id).in_(last_ids), DigestDelivery.state == DeliveryState.FAILED))


def _latest(plant: Plant, channel: DigestChannel) -> DigestDelivery | None:
    query = select(DigestDelivery).where(DigestDelivery.channel_id == channel.id)
    return plant.first(query.order_by(col(DigestDelivery.day).desc()).execution_options(populate_existing=True))


def _day_to_send(plant: Plant, channel: DigestChannel) -> date | None:
    """A day whose digest is owed, or has failed and should be tried again now."""
    zone = ZoneInfo(channel.site.time_zone if channel.site else plant.time_zone)
    now = plant.now.astimezone(zone)
    hours_to_go = channel.hour - now.hour
    day = now.date() if hours_to_go <= 0 else now.date() - timedelta(days=1)
    latest = _latest(plant, channel)
    if latest and latest.day >= day:
        return latest.day if latest.retry_at and latest.retry_at <= plant.now else None
    if day < channel.created_at.astimezone(zone).date() or 0 < hours_to_go <= _CLOSE_TO_NEXT_HOURS:
        return None
    return day


def _claim(plant: Plant, channel: DigestChannel) -> DigestDelivery | None:
    """Asks again under the write lock, since another server may have got there first."""
    with plant.writing():
        day = _day_to_send(plant, channel)
        if day is None:
            return None
        delivery = _latest(plant, channel)
        if delivery:
            delivery.retry_at = None
        if delivery is None or delivery.day != day:
            delivery = DigestDelivery(channel_id=channel.id, day=day, tried_at=plant.now)
        delivery.state, delivery.tried_at = DeliveryState.SENDING, plant.now
        delivery.attempts += 1
        return plant.add(delivery)


def _send(plant: Plant, delivery: DigestDelivery) -> None:
    failure = deliver(delivery.channel, digest_for(plant, delivery.channel))
    with plant.writing():
        delivery.state = DeliveryState.FAILED if failure else DeliveryState.SENT
        delivery.error = failure.reason if failure else ""
        if failure and not failure.partial and delivery.attempts <= len(RETRY_WAITS):
            delivery.retry_at = plant.now + RETRY_WAITS[delivery.attempts - 1]


def _mark_interrupted(plant: Plant, channel: DigestChannel) -> None:
    def interrupted() -> DigestDelivery | None:
        latest = _latest(plant, channel)
        is_stuck = latest and latest.state is DeliveryState.SENDING and plant.now - latest.tried_at > _GIVEN_UP_AFTER
        return latest if is_stuck else None

    if interrupted():
        with plant.writing():
            if delivery := interrupted():
                delivery.state = DeliveryState.FAILED
                delivery.error = _("The server stopped while sending, so this digest may not have arrived.")
