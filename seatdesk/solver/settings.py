"""Every tuning number of the solver. None changes what is legal or what a seating costs.

"Work" grows with the time spent but is the same on every run, so that one job gives one plan.
The exception is an exact model that runs out of its seconds.
"""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False, repr=False)  # making those for so many fields slows every start
class Settings:
    """Beside each number is what raising it gains, and what that costs."""

    # Units and zones
    move_points: float = 600  # fewer people disturbed in making room, against wishes; keep it under a need
    party_left_off_points: float = 2  # fewer parties left off, which keeps singles to fill odd seats
    offload_shake: float = 2  # variants differ more in who is left off, against a less even choice
    zone_evenness: float = 1e-3  # zones filled in proportion, against Rule 2; keep it far under 1
    zone_halves_evenness: float = 3e-3  # large parties nearer to half in each zone, against that evenness
    smallest_divided_unit: int = 5  # fewer compartment counts, against units that fit in none

    # Candidate shapes: each limit gives more shapes to choose from, against time and memory
    any_shape_up_to: int = 4  # members; every linked shape
    any_runs_up_to: int = 6  # members; every shape made of pairs and threes
    two_rows_up_to: int = 8  # members; every shape of two rows
    tallest_column: int = 7  # rows of a shape that is narrower than the cabin
    grown_shapes_up_to: int = 20  # members; shapes grown around taken seats
    every_subset_up_to: int = 1000  # ways to choose the seats, under which all are candidates
    shapes_beside_settled: int = 300  # loose shapes around members who stay put
    rows_beside_settled: int = 6  # how far a whole party's shape may reach from them
    relaxed_shifts: tuple[int, ...] = (-2, -1, 1, 2)  # rows by which one side of an old shape may slip
    crossings_kept: int = 40  # ways to lay an old shape's blocks on a new cross-section
    crossings_tried: int = 5000  # combinations looked through to find those

    # Who takes which seat of a shape
    every_order_up_to: int = 4  # members; the best order for certain, against factorial time
    # Decimals of points to which shapes must agree to share one order; finer is slower:
    order_rounding: int = -1
    tolerated_strain: float = 12  # points; fewer members are exchanged, against a worse order
    exchanges_tried: int = 4  # partners for each member; a better order, against time
    exchange_rounds: int = 3  # likewise

    # Split candidates, gathered a seat at a time; these are shares of an isolated passenger's points
    split_not_beside: float = 0.5  # seats beside those already chosen, against cheaper ones
    split_not_linked: float = 0.3  # seats linked to them, likewise
    split_row_points: float = 3  # pieces closer together, likewise
    rows_a_wall: int = 20  # pieces in one compartment, against nearer rows

    # The first plan
    first_plan_tries: int = 6  # candidates priced for each unit; a better start, against its delay
    first_plan_most_tries: int = 60  # the same while none is legal; fewer splits, against its delay
    zone_pull: float = 100  # points a seat; parties keep to their chosen zone, against wishes
    balance_margin: float = 0.8  # share of the allowance aimed at; less lean, against missing the limit
    steepest_lean: float = 200  # points a deck; balance is reached from further off, against all else
    lean_halvings: int = 12  # a gentler lean, against time

    # The sweep
    large_party: int = 7  # members; the sweep is used on fewer flights
    sweep_heads_a_single: int = 20  # it is used only where singles are rarer than this; likewise
    sweeps: tuple[tuple[int, int], ...] = (
        (100, 0),
        (200, 1),
        (200, 1),
        (200, 2),
        (200, 2),
        (300, 0),
    )  # effort, and gaps to stop at
    sweep_work: int = 60_000  # fewer gaps and isolated passengers, against time
    sweep_fewest_classes: int = 12  # a narrower beam where parties are alike; faster, against quality
    sweep_shortlist: int = 4  # times the beam's width given an outlook; a better beam, against time
    sweep_reward: float = 0.3  # large parties placed earlier, against their best place
    sweep_reward_power: float = 1.2  # the largest still earlier, likewise
    sweep_shake: float = 8  # points; attempts differ more, against each being worse
    # Isolated passengers over the best step that are kept; choice, against time:
    sweep_step_slack: float = 1.5
    sweep_cuts_tried: int = 50  # ways to end a party in a row; tidier rows, against time
    sweep_tidy_cuts: int = 3  # how many of those are kept, likewise
    sweep_gaps_for_dive: int = 5  # gaps tolerated before the dive is run too; time, against gaps

    # Very large cabins
    sections_above: int = 900  # free seats from which the cabin is divided; a better plan, against time
    section_seats: int = 160  # likewise

    # Column generation
    work_a_seat: int = 4000  # for the relaxation, and again for the dive; a better plan, against time
    fewest_seats_budgeted: int = 200  # small cabins get as much work as this; likewise
    pricing_work: int = 100  # work counted for pricing one member; less pricing, against fewer columns
    first_columns: float = 4  # a unit; fewer rounds, against larger solves
    first_columns_jitter: float = 0.3  # points; ties spread over the cabin, against the cheapest
    columns_a_round: tuple[int, int] = (3, 2)  # for a class, and more for each unit; likewise
    priced_a_column: int = 3  # candidates priced for each one wanted; likewise
    root_rounds: int = 40  # a tighter bound, against time
    pricing_rounds: int = 4  # after each decision; a better dive, against time
    # Swaps and large groups stop this far from the bound; time, against quality:
    slow_convergence_points: float = 5
    stall_rounds: int = 3  # rounds over which such a gain is looked for; quality, against time
    presolve_entries: int = 25_000  # CBC presolves only larger models, since it pays only there
    presolve_column_length: int = 7  # and only those with columns longer than this, likewise

    # Starting prices for a swap
    sharpest_blur: float = 0.7  # points; quicker, against rougher prices
    sharpening: float = 0.8  # the blur kept at each step; truer prices, against time
    scaling_rounds: int = 40  # at each blur; likewise
    swap_first_columns: float = 2  # as first_columns
    confined_rounds: int = 8  # with the duals held near those prices; fewer useless columns, against a detour
    confined_points: float = 3000  # how near; a poor guess does less harm, against wilder duals
    swap_tail_points: float = 600  # from the bound, within which one slow round ends it; time, against passes

    # The dive
    front_trial_seats: int = 900  # largest cabin in which each front row is tried; fewer gaps, against time
    boldness: float = 0.4  # share of the undecided fixed in a step; speed, against setbacks
    caution: float = 3  # boldness is divided by this after a setback; fewer setbacks, against speed
    size_preference: float = 0.7  # power; large parties are fixed first, against the most settled
    setback: float = 25  # points; fewer steps are taken back, which is faster and worse
    grave_setback: float = 1000  # points; these have twice the retreats again; likewise
    drift: float = 3  # points; a step that loses less gets no new columns; likewise
    retreats: int = 6  # a better dive, against time
    free_steps: int = 6  # before settled parties are fixed too; quality, against wandering among ties
    unsettled_rows: int = 2  # rows around an undecided party that stay free; likewise
    dive_overrun: float = 2.5  # budgets after which it rounds at once; quality, against time
    balance_reserve_rows: int = 8  # passenger-rows kept inside the limit; safer rounding, against the aim
    balance_reserve_price: float = 3  # times the limit's dual paid for that; likewise
    dearest_balance_reserve: float = 300  # points; likewise

    # Branch and bound
    branch_seats: int = 30  # free seats; more flights finished exactly, against a long wait
    branch_columns: int = 3000  # likewise
    branch_nodes: int = 300  # likewise

    # The exact model
    crowded_share: float = 0.3  # of seats held, from which it goes first; finer points, against time
    crowded_troubles: int = 4  # in the first plan, likewise
    exact_seats: int = 450  # free seats up to which splits and isolation call for it; proofs, against time
    # Parties up to this size share their runs; a tighter model, against more patterns:
    pooled_members: int = 7
    pooled_roles: int = 5  # and only with up to this many kinds of member, likewise
    most_linked_sets: int = 60_000  # of one size; splits are proved on emptier cabins, against time
    most_placings: int = 4_000_000  # seats weighed for one class of parties; likewise
    exact_columns_a_round: int = 400  # fewer rounds, against larger solves
    # Of the columns, under which the entered are tried alone first; luck, against time:
    exact_trial_share: float = 0.6
    exact_seconds: float = 20  # more proofs, against a wait, and against the same plan on every run
    # Of those, for aims after the children's, where few seats are held; likewise:
    exact_seconds_open: float = 3
    exact_nodes: int = 300  # more proofs, against a long wait
    exact_branch_columns: int = 6000  # likewise

    # Moving a few: each gives fewer moves or more gain from them, against time
    sliding_members: int = 6  # holders in larger parties stay put
    slide_reach: int = 3  # seats that a party of holders may give up in one shift
    slides: int = 40  # shifts offered to each
    stretcher_tries: int = 400  # places priced for a party with a stretcher
    seats_moved_at_once: int = 400  # over this, parties are mended in turns
    holding_parties_at_once: int = 3  # or over this many to mend that hold seats, which are dear to model
    parties_a_turn: int = 3
    seconds_at_once: float = 8
    seconds_a_turn: float = 3
    moves_over_bound: float = 1.5  # times the bound; more unproved moves are offered, against needless ones

    # Polishing
    polish_rounds: int = 3  # finer points, against time
    polish_tries: int = 3  # exchanges priced for each run; likewise
    polish_row_points: float = 4  # guessed for a row between a party's pieces; it only decides what is priced

    # Repairs
    repair_work: float = 4e6  # in all; a better plan, against time
    window_work: float = 4e5  # for one; likewise
    most_repairs: int = 150  # likewise
    rescues: int = 10  # repairs of a dive that lost to the incumbent; likewise
    window_seats: int = 45  # each repair can mend more, against being slower
    window_growth: int = 2  # seats more after each failure; likewise
    window_shares: tuple[float, float] = (0.55, 0.85)  # filled around the trouble, and then around a helper
    window_seats_a_single: int = 8  # fewer singles brought in from afar, which is faster and stiffer
    window_seats_an_empty: int = 5  # fewer empty seats brought in, likewise
    window_first_columns: float = 3  # as first_columns
    window_rounds: int = 15  # as root_rounds
    window_retreats: int = 4  # as retreats
    window_least_gain: float = 1  # points; fewer dives, against small gains missed
    gravest_trouble: float = 1e5  # points; the worst get more of the repairs, against the rest
    noticed_wish_share: float = 0.5  # of a wish's points; fewer units count as troubled
    negligible: float = 20  # points; repairs stop sooner, against finer points
    slight: float = 100  # points; likewise, against wishes
    grave_isolated_share: float = 0.9  # of an isolated passenger's points; a gap this large is grave
    # How many repairs in a row may fail, by what is left: each is a better plan, against time.
    patience_grave: int = 25
    patience_troubles: int = 10
    patience_swap_troubles: int = 3
    patience_gaps: int = 5
    patience_parted: int = 3
    parted_worth_mending: float = 25  # points of gap; fewer repairs for parted companions

    # Other places for a party
    alternatives_priced: int = 150  # for a small party; better offers, against a slower panel
    fewest_alternatives_priced: int = 20  # for the largest; likewise
    alternatives_party_step: int = 3  # members for which the first number is shared; likewise
    nuisance_alone: float = 3  # guessed points for displacing a single; each only decides what is priced
    nuisance_with_wish: float = 60  # one with a wish or an old seat
    nuisance_in_party: float = 150  # a member of a party
