"""Praat's side of the declarations: scripts, dialogs, menu commands, and the lists of methods and languages."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from praat_fujisaki import languages, operations
from praat_fujisaki.core.parameters import UNITS, Parameter, declared
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.estimators.registry import METHODS
from praat_fujisaki.formats.praat_script import quoted
from praat_fujisaki.operations import Form
from praat_fujisaki.plugin.operating import field_name
from tools.declarations import NOTICE, operations_with

# Their forms are released, but may gain options.
_WITH_A_LIST_OF_METHODS = ("fit", "fit_folder", "editor_fit")
_RESERVED = {"to", "from", "end", "e", "pi", "and", "or", "not", "if", "then", "else", "div", "mod", "draw"}


def files(root: Path) -> Iterator[tuple[str, str]]:
    forms = list(operations_with("FORM"))
    for name, module, form in forms:
        known = {each.name: each for each in declared(module.Parameters)}
        fields, more = [known[each] for each in form.fields], [known[each] for each in form.more_in_dialog]
        yield f"praat_plugin/scripts/{_stem(name)}.praat", _text(name, _script(name, form, fields))
        yield f"praat_plugin/dialogs/{_stem(name)}.praat", _text(name, _dialog(name, form, [*fields, *more]))
    yield "praat_plugin/procedures/generated.proc", "\n".join(_lists([(name, form) for name, _, form in forms])) + "\n"
    options = "".join(f"        option {method}\n" for method in METHODS)
    for script in _WITH_A_LIST_OF_METHODS:
        place = f"praat_plugin/scripts/{script}.praat"
        text = (root / place).read_text(encoding="utf-8")
        yield place, re.sub(r"(optionmenu Method 1\n)(?: +option .*\n)+", rf"\g<1>{options}", text)


def _stem(name: str) -> str:
    return name.split()[-1].replace("-", "_")


def _text(name: str, lines: Iterator[str]) -> str:
    return "\n".join([f"# {NOTICE}", f"# {operations.summary(name)}", *lines]) + "\n"


def _script(name: str, form: Form, fields: Sequence[Parameter]) -> Iterator[str]:
    yield f"form {form.title}"
    if form.comment:
        yield f"    comment {form.comment}"
    for each in fields:
        yield from (f"    {line}" for line in _form_field(each))
    if form.draws:
        yield "    boolean Draw 1"
    yield from ("    sentence More_options", "endform", "", "include ../procedures/bridge.proc", "")
    yield from (_hand_over(each, "@number", "@text") for each in fields)
    if form.draws:
        yield from ("if draw", "    @picture", "endif")
    yield from ('@text: "more_options", more_options$', f'@text: "operation", "{name}"', f'@python: "{form.handler}"')


def _form_field(parameter: Parameter) -> Iterator[str]:
    """In the syntax of Praat 6.1."""
    label = _title(parameter).replace(" ", "_")
    if options := _options(parameter):
        yield f"optionmenu {label} 1"
        yield from (f"    option {option}" for option in options)
    elif parameter.kind is bool:
        yield f"boolean {label} 0"
    else:
        yield f"{'real' if _is_number(parameter) else 'sentence'} {label} {_standard(parameter)}".rstrip()


def _dialog(name: str, form: Form, fields: Sequence[Parameter]) -> Iterator[str]:
    yield from ("include ../procedures/dialog.proc", "include ../procedures/fit_fields.proc", "")
    yield from ("repeat", f"    beginPause: {quoted(form.title)}")
    if form.comment:
        yield f"    comment: {quoted(form.comment)}"
    yield from (f"    {_dialog_field(each)}" for each in fields)
    if form.draws:
        yield "    @drawField"
    yield from ("    @endDialog", "until endDialog.ok")
    for each in fields:
        if _is_language(each):
            yield "@keepLanguage"
            continue
        if _is_chosen(each):
            yield from _choosing(each)
        yield _hand_over(each, *(("@keepNumber", "@keepText") if _is_remembered(each) else ("@number", "@text")))
    if form.draws:
        yield "@keepDraw"
    yield from (f'@text: "operation", "{name}"', f'@fromMenu: "{form.handler}"')


def _dialog_field(parameter: Parameter) -> str:
    if _is_language(parameter):
        return "@languageField"
    title = f"{_label(parameter)} (empty = choose)" if _is_chosen(parameter) else _title(parameter)
    head = f"{quoted(field_name(parameter) if _is_remembered(parameter) else '')}, {quoted(title)}"
    if options := _options(parameter):
        return f"@menuField: {head}, {quoted(','.join(options))}"
    if parameter.kind is bool:
        return f"@tickField: {head}, 0"
    return f"@{'number' if _is_number(parameter) else 'text'}Field: {head}, {quoted(_standard(parameter))}"


def _choosing(parameter: Parameter) -> Iterator[str]:
    choosers = {"file": "chooseReadFile$: {}", "new file": 'chooseWriteFile$: {}, ""'}
    chooser = choosers.get(parameter.names, "chooseDirectory$: {}").format(quoted(_label(parameter)))
    variable = _variable(parameter)
    yield from (f'if {variable} = ""', f"    {variable} = {chooser}")
    yield from (f'    if {variable} = ""', "        exitScript ()", "    endif", "endif")


def _hand_over(parameter: Parameter, for_number: str, for_text: str) -> str:
    variable = _variable(parameter)
    return f'{for_text if variable.endswith("$") else for_number}: "{field_name(parameter)}", {variable}'


def _label(parameter: Parameter) -> str:
    return parameter.label or parameter.name.replace("_", " ").capitalize()


def _title(parameter: Parameter) -> str:
    notes = [UNITS[parameter.unit]] if parameter.unit in UNITS else []
    if parameter.count == 2:
        notes.append("two numbers")
    if (
        not parameter.is_required
        and parameter.kind is not bool
        and not _options(parameter)
        and not _standard(parameter)
    ):
        notes.append("optional")
    return _label(parameter) + (f" ({', '.join(notes)})" if notes else "")


def _variable(parameter: Parameter) -> str:
    """The one that Praat makes of the label."""
    label = _label(parameter)
    name = (label[0].lower() + label[1:]).replace(" ", "_")
    if name in _RESERVED or not re.fullmatch(r"[a-z]\w*", name, re.ASCII):
        raise ValueError(f"Praat cannot use the label '{label}'. Give the parameter '{parameter.name}' another.")
    return name if parameter.kind is bool or _is_number(parameter) else f"{name}$"


def _options(parameter: Parameter) -> list[str]:
    """The default first."""
    options = list(METHODS) if parameter in declared(Settings, "method") else list(parameter.choices)
    if options and parameter.default is None:
        raise ValueError(f"A menu has no empty choice. Give the parameter '{parameter.name}' a default.")
    return sorted(options, key=lambda option: option != parameter.default)


def _standard(parameter: Parameter) -> str:
    if parameter.is_required or parameter.default in (None, (), {}):
        return "0 (= not given)" if _is_number(parameter) else ""
    values = parameter.default if parameter.count != 1 else [parameter.default]
    return ", ".join(f"{value:g}" if isinstance(value, float) else str(value) for value in values)


def _is_number(parameter: Parameter) -> bool:
    """A number that may be left out, and may also be 0, is a field of text."""
    return (
        parameter.kind in (int, float) and parameter.count == 1 and (not parameter.is_optional or parameter.least > 0)
    )


def _is_language(parameter: Parameter) -> bool:
    return parameter.name == "language"


def _is_chosen(parameter: Parameter) -> bool:
    """Whether an empty field opens a window to choose in."""
    return parameter.is_required and not parameter.is_optional and parameter.names not in ("", "file or text")


def _is_remembered(parameter: Parameter) -> bool:
    """Not what could replace files in the next use, nor what belongs to one recording."""
    return not parameter.names.startswith("new") and parameter.name not in ("overwrite", "word", "time_range", "text")


def _lists(forms: Sequence[tuple[str, Form]]) -> Iterator[str]:
    yield f"# {NOTICE}"
    yield f"generated.methods$ = {quoted(','.join(METHODS))}"
    yield 'generated.languages$ = ""'
    for language in languages.listed():
        yield f"generated.languages$ += {quoted(f',{language.name} ({language.code})')}"
    yield from ("", "# The generated commands for one place in the menus. Needs menu.proc.")
    yield "procedure generatedCommands: .place$"
    for name, form in forms:
        for place in form.menus:
            menu = place.partition(" > ")[0]
            opening = f"@action: {form.selections}" if menu == "Fujisaki" else f"@fixed: {quoted(menu)}"
            yield f"    if .place$ = {quoted(place)}"
            yield f'        {opening}, {quoted(form.title + "...")}, "dialogs/{_stem(name)}"'
            yield "    endif"
    yield "endproc"
