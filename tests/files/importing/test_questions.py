"""What is open is asked, and each answer gives its own reading."""

import pytest

from solver_core.files.importing import Area, Import, shapes
from solver_core.tables import schema
from solver_core.tables.conversion import to_problem
from tests.files.sheet_files import ROUTINGS, asked, obstacles, opened, preview_of, routed, said

HEADER = "Part,Op,Machine,Time (h)"


def way(draft):
    return " ".join(f"{part}{number}{machine}" for part, number, machine, _ in routed(draft))


@pytest.mark.parametrize(
    ("text", "answers", "result"),
    [
        (
            f"{HEADER},Version\nA,1,S,1,x\nA,1,T,1,y\nA,2,U,1,y\nB,1,S,1,x",
            {"route": "last"},
            "A1T A2U B1S",
        ),
        (f"{HEADER},Route\nA,1,S,1,7\nA,1,T,1,8\nA,1,U,1,9", {"route": "8"}, "A1T"),
        (
            f"{HEADER},Zq\nA,1,S,1,x\nA,2,T,1,x\nA,1,U,1,y\nA,2,V,1,y",
            {"route_column": "E", "route": "last"},
            "A1U A2V",
        ),
        (
            f"{HEADER}\nA,1,S,1\nA,2,T,1\nA,1,U,1\nA,2,V,1",
            {"restart": "routes", "route": "first"},
            "A1S A2T",
        ),
        (
            f"{HEADER}\nA,1,S,1\nA,2,T,1\nA,1,U,1\nA,2,V,1",
            {"restart": "alternatives"},
            "A1S A2T A1U A2V",
        ),
        (f"{HEADER}\nA,100,S,1\nA,100,T,1", {"same_number": "in turn"}, "A1S A2T"),
        (f"{HEADER}\nA,Cut,S,1\nA,Cut,T,1", {"same_number": "alternatives"}, "A1S A1T"),
        (
            "Order,Part,Machine,Hours\n7,A,S,1\n7,A,T,1\n8,A,S,1\n8,A,T,1",
            {"route": "first"},
            "A1S A2T",
        ),
        ("Part,Route\nA,S > T\nA,U > V > W", {"route": "last"}, "A1U A2V A3W"),
        (f"{HEADER}\nA,1,M1/M2,1", {"machine_lists": "name"}, "A1M1/M2"),
        (f"{HEADER}\nA,1,M1 or M2,1", {"machine_lists": "alternatives"}, "A1M1 A1M2"),
        (f"{HEADER},Status\nA,1,S,1,B\nA,2,T,1,K", {"status": ["K"]}, "A2T"),
        ("Part,S,T,U\nA,x,,x\nB,,x,x", {"table": "visit-matrix"}, "A1S A2U B1T B2U"),
    ],
)
def test_routes_are_never_mixed(tmp_path, text, answers, result):
    assert asked(preview_of(tmp_path, text))[0] == next(iter(answers)).replace("_", "-")
    settled = preview_of(tmp_path, text, **answers)
    assert (way(settled.draft), obstacles(settled)) == (result, [])


@pytest.mark.parametrize(
    ("answer", "hours", "demand", "batch"),
    [("base", 0.1, 1000, None), ("demand", 2, 20, None), ("batch-size", 2, 1000, 20)],
)
def test_a_bare_quantity_in_a_routing(tmp_path, answer, hours, demand, batch):
    result = preview_of(tmp_path, f"{HEADER},Qty\nA,1,S,2,20", quantity=answer)
    (part,) = to_problem(result.draft).parts
    assert (part.operations[0]["S"], *part.demand, part.batch_size) == (hours, demand, batch)


@pytest.mark.parametrize(
    ("texts", "question"),
    [
        (["Part,Op,Machine,Zq (h)\nA,1,S,2.5\nA,2,T,3"], "hours-column"),
        ([f"{HEADER},Zq\nA,1,S,1,500\nA,2,T,1,500\nB,1,S,1,70"], "demand-column"),
        ([ROUTINGS, "Machine,Price,Zq\nSaw,5,1800\nMill,6,1700"], "capacity-column"),
        ([ROUTINGS, "Osa,Tarve\nP1,500\nP2,70"], "table"),
        ([ROUTINGS, "Foo,Bar\nx,y\nz,w"], "table"),
        ([ROUTINGS, "Machine,Capacity\nSaw,2\nMill,1"], "capacity"),
        ([ROUTINGS, "Machine,Capacity\nM-1,900\nM-2,800"], "unlisted"),
        ([ROUTINGS, "Part,Demand\nP1,5\nBolt,9"], "unrouted"),
        ([ROUTINGS, "Part,Demand\nP1,5", "Part,2027,2028\nP1,6,7"], "demand-from"),
        ([ROUTINGS, f"{HEADER}\nP1,1,Lathe,1"], "routings-from"),
        ([ROUTINGS, "Part,Date,Qty\nP1,2027-01-01,5\nP1,,6"], "undated"),
        ([ROUTINGS, "Part,Demand\nP1,5\nP1,5"], "repeats"),
    ],
)
def test_no_default_stands_in_while_the_data_may_be_there(tmp_path, texts, question):
    assert asked(preview_of(tmp_path, *texts)) == [question]


def test_an_unused_number_is_not_asked_about_once_the_demand_is_there(tmp_path):
    routings = f"{HEADER},Zq\nA,1,S,1,500\nB,1,S,1,70"
    assert asked(preview_of(tmp_path, routings, "Part,Demand\nA,5\nB,6")) == []


@pytest.mark.parametrize(
    ("machines", "demand", "answers", "hours"),
    [
        ("Hours per year\nSaw,1800", "Jan,Feb\nP1,1,2", {}, 150),
        ("Monthly capacity (h)\nSaw,150", "Annual demand\nP1,1", {}, 1800),
        ("Hours per day\nSaw,16", "2027\nP1,1", {"days_a_year": "220"}, 3520),
        (
            "Hours per shift,Shifts,Days per week\nSaw,8,2,5",
            "Q1,Q2\nP1,1,2",
            {"weeks_a_year": "48"},
            960,
        ),
        ("Hours per day\nSaw,8", "Demand\nP1,1", {"period_length": "week", "days_a_week": "6"}, 48),
        ("Shifts,Days\nSaw,2,20", "Demand\nP1,1", {"shift": "7.5"}, 300),
        ("Capacity,Efficiency\nSaw,100,120%", "Demand\nP1,1", {}, 120),
    ],
)
def test_capacity_is_that_of_a_period(tmp_path, machines, demand, answers, hours):
    result = preview_of(tmp_path, ROUTINGS, f"Machine,{machines}", f"Part,{demand}", **answers)
    assert (to_problem(result.draft).machines[0].usable_hours, obstacles(result)) == (hours, [])


def test_single_machines_make_types_a_floor_and_pins(tmp_path):
    machines = (
        "ID,Type,Capacity (h),Length (mm),Width (mm),X (m),Y (m),Cell,Fixed\n"
        "a,Saw,100,2000,900,0,0,North,yes\nb,Saw,200,2500,900,4,0,South,\nc,Mill,50,1000,800,,,,\n"
    )
    result = preview_of(tmp_path, ROUTINGS, machines, floor="places")
    problem = to_problem(result.draft)
    saw = problem.machines[0]
    assert (saw.capacity, saw.length, saw.depth, problem.distance_unit) == (150, 2.5, 0.9, "m")
    assert result.draft.today == (("a", "Saw", 1), ("b", "Saw", 2))
    assert (dict(problem.start.depot), result.draft.pins) == ({"Mill": 1}, (("a", "Saw", None),))
    assert "differ in capacity, so the mean was taken" in said(result.notes)


def test_part_numbers_that_lost_their_zeros_are_matched_aloud(tmp_path):
    result = preview_of(tmp_path, f"{HEADER}\n000123,1,S,1", "Part,Demand\n123,9")
    assert (result.draft.names(schema.PARTS), result.draft.demand) == (["000123"], ((9,),))
    assert "'123' for '000123'" in said(result.notes)


def test_a_wrong_header_row_is_one_fault(tmp_path):
    rows = "".join(f"P{n},1,Saw,0.5\n" for n in range(117))
    files = opened(tmp_path, f"{HEADER}\n{rows}").with_area(0, Area(top=3))
    assert len(files.preview().faults) == 1
    for column, meaning in enumerate(["part", "machine", "hours"]):
        files = files.with_column(0, column, meaning)
    assert said(files.preview().faults).count("\n") == 0
    assert "“Time” needs numbers, but column C holds words" in said(files.preview().faults)


def test_like_faults_down_a_column_are_one(tmp_path):
    rows = "".join(f"P{n},1,Saw,{-n if n % 3 else 1}\n" for n in range(1, 60))
    result = preview_of(tmp_path, f"{HEADER}\n{rows}")
    assert (len(result.faults), len(result.faulty_cells)) == (1, 40)
    assert said(result.faults).endswith("The same goes for D3, D5, D6, D8 and 35 more.")


def test_a_table_that_is_cut_short_says_so(tmp_path):
    result = opened(tmp_path, ROUTINGS).with_area(0, Area.named("A1:D3")).preview()
    assert "row 4: Left out, lying outside the table" in said(result.notes)


def test_a_table_without_a_header_is_read_from_its_first_row(tmp_path):
    files = opened(tmp_path, "A,Saw\nA,Mill\n").with_header(0, False)
    files = files.with_shape(0, shapes.ROUTING_ROWS).with_column(0, 0, "part")
    assert way(files.with_column(0, 1, "machine").preview().draft) == "A1Saw A2Mill"


def test_a_long_import_can_be_given_up(tmp_path):
    def give_up(done):
        if done > 0.4:
            raise TimeoutError

    lines = "".join(f"{n},P{n % 2 + 1},2027-01-01,1\n" for n in range(30_000))
    files, shares = opened(tmp_path, ROUTINGS, f"Order,Part,Date,Qty\n{lines}"), []
    assert files.preview(watch=shares.append).draft.demand == ((15_000,), (15_000,))
    assert shares == sorted(shares) and len(set(shares)) > 3
    with pytest.raises(TimeoutError):
        files.preview(watch=give_up)


def test_operations_by_name_find_their_machines_in_another_table(tmp_path):
    operations = "BOM,Operation,Time (h),Sequence\nA,Bore,1,2\nA,Cut,2,1\nB,Cut,3,1\n"
    result = preview_of(tmp_path, operations, "Operation,Workstation\nCut,W-S\nBore,W-D\n")
    assert routed(result.draft) == (("A", 1, "W-S", 2), ("A", 2, "W-D", 1), ("B", 1, "W-S", 3))
    assert obstacles(result) == []


def test_a_variant_may_be_the_part_and_linked_steps_may_run_side_by_side(tmp_path):
    text = "Variant ID,Sequence,Station,Hours,Predecessor\nA,1,L,1,\nA,1,R,1,\nA,2,U,1,L;R\n"
    assert asked(preview_of(tmp_path, text)) == ["part-column", "same-number"]
    assert way(preview_of(tmp_path, text, same_number="in turn").draft) == "A1L A2R A3U"


def test_order_lines_with_no_quantity_and_with_numbers_for_dates(tmp_path):
    orders = "Order,Part,Due\n1,P1,240\n2,P1,900\n3,P2,300\n"
    result = preview_of(tmp_path, ROUTINGS, orders)
    assert (asked(result), result.draft.demand) == (["demand-column", "period"], ((2,), (1,)))


def test_an_empty_time_beside_a_set_up_is_not_taken_for_zero_unasked(tmp_path):
    text = f"{HEADER},Setup (h),Batch size\nA,1,S,,2,10\nA,2,T,1,2,10"
    assert asked(preview_of(tmp_path, text)) == ["no-time"]
    assert "D2" in said(preview_of(tmp_path, text, no_time="missing").faults)
    assert routed(preview_of(tmp_path, text, no_time="zero").draft)[0] == ("A", 1, "S", 0)


@pytest.mark.parametrize("name", ['"Saw, large"', "Wash/Dry", "Saw <b>new</b>"])
def test_a_name_with_a_remark_is_one_machine(tmp_path, name):
    result = preview_of(tmp_path, f"{HEADER}\nA,1,{name},1\nB,1,Saw,1")
    assert (routed(result.draft)[0][2], obstacles(result)) == (name.strip('"'), [])


@pytest.mark.parametrize(
    "header", [",S,T,U", ",S,T,U\n-,pcs,pcs,pcs", "Note,Note,Note,Note\n,S,T,U"]
)
def test_a_small_chart_needs_no_question(tmp_path, header):
    result = preview_of(tmp_path, f"{header}\nS,0,12,3\nT,0,0,8\nU,0,0,0")
    assert (result.draft.demand, obstacles(result)) == (((12,), (3,), (8,)), [])


def test_a_name_that_ends_in_a_number_is_set_off_from_its_time(tmp_path):
    result = preview_of(tmp_path, f"{HEADER}\nA,1,CTX 1250,3\nA,2,M2,4")
    assert result.samples[0].startswith("A: CTX 1250, 3 h → M2 4 h")


def test_each_pasted_table_counts_once():
    files = Import.pasted("Part\tMachine\tHours\nA\tS\t1").with_pasted("Part\tDemand\nA\t5")
    result = files.with_pasted("Machine\tCapacity (h)\nS\t500").preview()
    assert (result.draft.demand, result.draft.machines[0][1]) == (((5,),), 500)
    assert obstacles(result) == []


@pytest.mark.parametrize(
    ("text", "questions", "pieces"),
    [
        ('Part,Demand\nP1,"1,200"', [], 1200),
        ("Part;Demand\nP1;1.200", [], 1200),
        ('Part,Demand\nP1,"12,000"', ["decimal"], 12_000),
        ("Part;Demand\nP1;1,200", ["decimal"], 1200),
    ],
)
def test_thousands_of_pieces_are_asked_about_only_if_they_may_be_decimals(
    tmp_path, text, questions, pieces
):
    result = preview_of(tmp_path, ROUTINGS, text)
    assert (asked(result), result.draft.demand[0]) == (questions, (pieces,))


def test_a_column_with_no_machines_is_one_fault(tmp_path):
    result = preview_of(tmp_path, f"{HEADER}\nA,1,,2\nA,2,,3\nA,3,,3\nA,4,,3")
    assert said(result.faults).endswith("Enter a value. The same goes for C3, C4, C5.")
    assert len(result.faults) == 1


def test_a_file_that_is_given_twice_counts_once(tmp_path):
    paths = [file.path for file in opened(tmp_path, ROUTINGS).files]
    assert len(Import.open(paths * 2).sources) == 1


def test_the_likely_period_is_not_one_that_leaves_most_empty(tmp_path):
    orders = "Order,Part,Date,Qty\n1,P1,2027-01-18,5\n2,P1,2028-02-03,6\n3,P1,2029-08-30,7"
    assert preview_of(tmp_path, ROUTINGS, orders).draft.demand[0] == (5, 6, 7)


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("From,To,Trips,Status\nS,T,12,active\nT,U,5,cancelled", ["S to T"]),
        ("Part,S,T,Status\nA,1,2,active\nB,2,1,cancelled", ["A"]),
        ("Part,Op,S,T,Status\nA,1,,2 h,active\nB,1,3 h,,cancelled", ["A"]),
    ],
)
def test_cancelled_rows_are_left_out_of_any_shape(tmp_path, text, parts):
    assert preview_of(tmp_path, text).draft.names(schema.PARTS) == parts


@pytest.mark.parametrize("periods", ["Jan,Feb", "Q1 2027,Q2 2027", "2027,2028"])
def test_small_demand_is_no_matrix_of_visits(tmp_path, periods):
    result = preview_of(tmp_path, ROUTINGS, f"Part,{periods}\nP1,1,2\nP2,2,1")
    assert (result.draft.demand, obstacles(result)) == (((1, 2), (2, 1)), [])


def test_the_paper_s_matrix_with_times_that_look_like_visits(tmp_path):
    text = ",P1,,P2\nMachine,1,2,1\nS,0.5,,\nT,,1,2"
    assert way(preview_of(tmp_path, text, time_unit="hours").draft) == "P11S P12T P21T"


def test_a_unit_is_no_part_of_a_machine_s_name(tmp_path):
    result = preview_of(tmp_path, "Part,Op,Saw (min),Mill (big)\nA,1,30,\nA,2,,6 min")
    assert routed(result.draft) == (("A", 1, "Saw", 0.5), ("A", 2, "Mill (big)", 0.1))
