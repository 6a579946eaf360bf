"""What an import would give, and all that it has to ask and to tell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from solver_core.files.importing.assembling import brought
from solver_core.files.importing.assembling.assembly import assemble
from solver_core.files.importing.assembling.brought import Brought
from solver_core.files.importing.assembling.layout_problem import flow_scale
from solver_core.files.importing.assembling.own_edits import own_edits
from solver_core.files.importing.changes import changes_between
from solver_core.files.importing.findings import Findings, Note, NoteKind, Question, grouped, listed
from solver_core.files.importing.overview import Overview
from solver_core.files.importing.reading.found import Found
from solver_core.files.importing.reading.readers import read_sources
from solver_core.files.importing.source import Source
from solver_core.files.made_up_sheet import marked_as_listed
from solver_core.files.sheets import Watch
from solver_core.files.sheets.decoding import CODE_PAGES
from solver_core.files.sheets.progress import stages
from solver_core.files.workbook_format import MADE_UP_SHEET
from solver_core.model import InputFault
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.draft import Draft
from solver_core.tables.made_up import made_up_inputs
from solver_core.tables.schema import PARTS
from solver_core.tables.units import length_unit

ENCODING_QUESTION = "encoding"


@dataclass(frozen=True)
class Preview:
    """It follows the likely answer to each open question. With `can_import`, nothing is lost:
    bad cells arrive as text, to be mended.

    `faults` has one entry for each cause, and `faulty_cells` one for each cell. `changes` are
    those to the draft that the files were merged into. `needs_review` is false only for the
    program's own workbook with nothing to say about it.
    """

    draft: Draft
    summary: tuple[str, ...]
    samples: tuple[str, ...]
    questions: tuple[Question, ...]
    faults: tuple[InputFault, ...]
    faulty_cells: Mapping[str, str]
    notes: tuple[Note, ...]
    changes: tuple[str, ...]
    brought: Brought
    can_import: bool
    needs_review: bool
    is_merged: bool

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if question.is_open]

    def settling(self, question: Question) -> "Preview":
        """The same, once the likely answer has been given."""
        questions = (replace(q, is_open=False) if q is question else q for q in self.questions)
        return replace(self, questions=tuple(questions))


def preview_of(
    sources: Sequence[Source],
    choices: Mapping[str, str],
    into: Draft | None,
    watch: Watch,
    *,
    title: str,
    before: Brought | None,
) -> Preview:
    """With what the files brought `before`, the planner's own edits to `into` stay."""
    findings = Findings({None: choices, **{n: s.recipe.choices for n, s in enumerate(sources)}})
    is_own, (reading, assembling) = all(s.is_own for s in sources), stages(watch, [4, 1])
    hall_unit = into.rule("distance_unit") if into and into.has_a_hall and not is_own else None
    found = read_sources(sources, findings, reading, length_unit(hall_unit))
    assembling(0)
    draft, names = into or Draft(), before or {}
    if has_data := found.has_data:
        # Whatever seems to be missing may stand in the table that could not be read.
        told = Findings(findings.choices) if found.lacks_a_table else findings
        draft, names = _assembled(found, into, before, told, is_own=is_own)
    elif not findings.faults:
        message = "No table with data was recognised. Point one out in the import dialog."
        findings.fault(listed(dict.fromkeys(s.sheet.name for s in sources)), message, blocks=True)
    own = [source for source in sources if source.is_own]
    draft = _as_our_workbook_says(draft, own, findings, is_whole=is_own and into is None)
    if not is_own and into is None and draft.rule("name") is None:
        draft = set_rule(draft, "name", title.encode(errors="replace").decode())
    assembling(0.5)
    questions = (*_doubts(sources, draft, findings), *findings.questions)
    notes = _notes(findings)
    overview = Overview(draft, found)
    return Preview(
        draft,
        overview.summary() if has_data else (),
        overview.samples() if has_data else (),
        questions,
        tuple(grouped(findings.faults)),
        {fault.place: fault.message for fault in findings.faults},
        notes,
        tuple(changes_between(into, draft)) if into else (),
        names,
        can_import=not findings.is_blocked,
        needs_review=not is_own or bool(findings.faults or questions or notes),
        is_merged=into is not None,
    )


def _assembled(
    found: Found, into: Draft | None, before: Brought | None, findings: Findings, *, is_own: bool
) -> tuple[Draft, Brought]:
    noted = {**brought.note_rows(found), **(brought.note_optional_columns(found) if is_own else {})}
    if into is None or before is None:
        before, own = {}, None
        names = brought.planners_names(found, Draft(), before, findings)
    else:
        into, before = brought.without_clashes(found, into, before, findings)
        names = brought.planners_names(found, into, before, findings)
        found.rename(lambda table, name: names[table][name])
        own = own_edits(found, into, before, findings)
        into = brought.without_stale_values(found, into, before)
    draft = assemble(found, into, findings, is_own=is_own, own=own)
    if found.positions:
        noted[brought.POSITIONS] = dict.fromkeys(found.positions, "")
    if found.charts:  # Their flows are parts that no file names.
        flows = {n: n for n in draft.names(PARTS) if not (own and n in own.of(PARTS))}
        names = {**names, PARTS: flows}
    return draft, {**brought.note_names(names, draft, before, flow_scale(found)), **noted}


def _as_our_workbook_says(
    draft: Draft, sources: Sequence[Source], findings: Findings, *, is_whole: bool
) -> Draft:
    present = {source.shape.table for source in sources if source.shape}
    for table in (table for table in draft.tables if is_whole and table not in present):
        message = "The workbook's sheet of this name was not read. If it was renamed, undo that."
        findings.note("warning", table.title, message)
    for source in (source for source in sources if source.recipe.sheet == MADE_UP_SHEET):
        draft = marked_as_listed(draft, source.sheet)
    return draft


def _doubts(sources: Sequence[Source], draft: Draft, findings: Findings) -> list[Question]:
    """These come first, since the other questions depend on how they are answered."""
    questions, made_up, sheets = [], made_up_inputs(draft), set()
    for table, source in enumerate(sources):
        if (legacy := source.sheet.legacy) and source.sheet not in sheets:
            sheets.add(source.sheet)
            options = {
                page: f"{CODE_PAGES[page]}: {sample}" for page, sample in legacy.samples.items()
            }
            page = source.recipe.choices.get(ENCODING_QUESTION)
            text = "The file does not say how its letters are encoded. Which reads right?"
            chosen = page if page in options else legacy.guess
            is_open = not (page in options or legacy.is_likely)
            questions.append(Question(ENCODING_QUESTION, table, text, options, (chosen,), is_open))
            findings.note(
                "default", source.sheet.place(), f"Its letters were read as {options[chosen]}."
            )
        for doubt in source.doubts:
            if not doubt.made_up or doubt.made_up in made_up or not doubt.is_open:
                options = {key: remedy.label for key, remedy in doubt.remedies.items()}
                questions.append(
                    Question(doubt.name, table, doubt.text, options, (doubt.chosen,), doubt.is_open)
                )
    return questions


def _notes(findings: Findings) -> tuple[Note, ...]:
    if findings.matched:
        pairs = listed(f"{typed!r} for {meant!r}" for typed, meant in findings.matched.items())
        findings.note("warning", "", f"Names that differ a little were taken as one: {pairs}.")
    kinds = get_args(NoteKind)
    return tuple(sorted(dict.fromkeys(findings.notes), key=lambda note: kinds.index(note.kind)))
