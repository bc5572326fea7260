"""The order in which costs matter."""

from enum import IntEnum

from seatdesk.translation import N_


class Priority(IntEnum):
    """An earlier one is never given up for a later one."""

    MUST_FLY = 0
    SEATED = 1
    WHO_FLIES = 2
    ESCORTED = 3
    CABIN = 4
    WHO_IS_DOWNGRADED = 5
    STANDBY = 6
    WHICH_STANDBY = 7
    UPGRADES = 8
    WHO_IS_UPGRADED = 9
    CHILDREN_NEAR = 10
    CHILDREN_BESIDE = 11
    DOUBT = 12
    ZONE = 13
    BALANCE = 14
    ONWARD_BALANCE = 15
    WHOLE = 16
    COMPANY = 17
    REACH = 18
    NEEDS = 19
    PAID = 20
    PREFERRED = 21
    WISHES = 22
    FINER_POINTS = 23


# So many of the first priorities depend only on who flies and in which cabin.
BOARDING = int(Priority.CHILDREN_NEAR)

# Of those that have terms which a policy can weight.
PRIORITY_NAMES = {
    Priority.CHILDREN_NEAR: N_("Children near an adult, and carers beside their charges"),
    Priority.ZONE: N_("Zone and deck"),
    Priority.NEEDS: N_("Exits and needs"),
    Priority.WISHES: N_("Wishes"),
    Priority.FINER_POINTS: N_("Finer points"),
}
