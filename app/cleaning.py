"""A user's mapping, checked against a design model: the one place where bad keys are caught."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, get_args, get_origin

from gonilo import values
from gonilo.geometry.errors import DesignError
from gonilo.keys import Key, Table, all_keys, choices_of, is_table, keys_of
from gonilo.values import canonical, nearest, printable, shown, squeezed

LONGEST_LIST = 1000


def cleaned(model: type[Table], data: Mapping[Any, Any], variant_key: str | None) -> dict[str, Any]:
    """The mapping with its keys' own spelling, types and units, or a ``DesignError``."""
    given = by_name(data, "")
    variant = None
    if variant_key:
        declared = keys_of(model)[variant_key]
        value = given.get(variant_key, None if declared.required else declared.default)
        if value is not None:
            variant = values.as_choice(value, choices_of(declared.type), variant_key)
    return _Cleaner(model, variant_key, variant).table(model, given, "")


def by_name(data: Mapping[Any, Any], prefix: str) -> dict[str, Any]:
    """One level of a mapping under canonical names, dotted keys nested and ``None`` dropped."""
    found: dict[str, Any] = {}
    dotted: dict[str, dict[str, Any]] = {}
    for spelt, value in data.items():
        name, _, rest = canonical(spelt).partition(".")
        home, place = (dotted.setdefault(name, {}), rest) if rest else (found, name)
        if value is None:
            continue
        if place in home:
            raise DesignError(printable(prefix + canonical(spelt)), "is given twice. Keep one.")
        home[place] = value
    for name, inner in dotted.items():
        if inner:
            outer = _as_mapping(found.get(name, {}), printable(prefix + name))
            if outer is None:
                raise DesignError(
                    printable(prefix + name),
                    f"is false, but {printable(f'{name}.{min(inner)}')} is given. Keep one.",
                )
            if twice := set(map(canonical, outer)) & set(inner):
                where = printable(f"{prefix}{name}.{min(twice)}")
                raise DesignError(where, "is given twice. Keep one.")
            found[name] = {**outer, **inner}
    return found


def _as_mapping(value: Any, path: str) -> Mapping[Any, Any] | None:
    """A table's keys. ``true`` stands for an empty table and ``false`` for none."""
    if isinstance(value, Table):
        return value.model_dump(exclude_unset=True)
    if isinstance(value, Mapping):
        return value
    if isinstance(value, str) and value.lstrip().startswith("{"):
        return dict(values.inline(value, path))
    if isinstance(value, bool | str):
        with suppress(DesignError):
            return {} if values.as_boolean(value, path) else None
    raise DesignError(
        path, f"{shown(value)} is not a table. Write [{path}] on a line, with its keys below."
    )


class _Cleaner:
    def __init__(self, model: type[Table], variant_key: str | None, variant: str | None) -> None:
        self.model, self.variant_key, self.variant = model, variant_key, variant

    def known(self, spelt: dict[str, Any], declared: dict[str, Key], prefix: str) -> dict[str, Any]:
        """The values under their declared names, also where the words were run together."""
        given: dict[str, Any] = {}
        for name, value in spelt.items():
            alike = (own for own in declared if squeezed(own) == squeezed(name))
            own = name if name in declared else next(alike, None)
            if own is None:
                raise self.unknown(name, declared, prefix)
            if own in given:
                raise DesignError(prefix + own, "is given twice. Keep one.")
            given[own] = value
        return given

    def table(self, table: type[Table], spelt: dict[str, Any], prefix: str) -> dict[str, Any]:
        declared = keys_of(table)
        given = self.known(spelt, declared, prefix)
        clean = {}
        for name, key in declared.items():
            value = self.value(key.type, given[name], key, prefix + name) if name in given else None
            if value is None and key.required:
                raise DesignError(prefix + name, f"is missing. Add it. {_described(key)}")
            if value is not None:
                self.check_applies(key, value, prefix + name)
                clean[name] = value
        for group in (*table.exactly_one, *table.at_most_one):
            used = [prefix + name for name in group if name in clean]
            usable = [prefix + name for name in group if declared[name].applies_to(self.variant)]
            if len(used) > 1:
                others = " and ".join(used[1:])
                raise DesignError(used[0], f"cannot be given together with {others}. Keep one.")
            if not used and usable and group in table.exactly_one:
                instead = f", or in its place {' or '.join(usable[1:])}" if usable[1:] else ""
                raise DesignError(usable[0], f"is missing. Add it{instead}.")
        return clean

    def check_applies(self, key: Key, value: Any, path: str) -> None:
        if not key.applies_to(self.variant) and value != key.default:
            raise DesignError(
                path,
                f'has no meaning with {self.variant_key} = "{self.variant}". '
                f"Remove it, or use the {self.variant_key} {' or '.join(key.only)}.",
            )

    def unknown(self, name: str, declared: dict[str, Key], prefix: str) -> DesignError:
        elsewhere = [path for path, key in all_keys(self.model) if key.name == name]
        if prefix and name in elsewhere:
            advice = f"It belongs above the first [table], as plain {name}."
        elif elsewhere:
            advice = f"Did you mean {' or '.join(elsewhere)}?"
        elif close := nearest(name, declared):
            advice = f"Did you mean {prefix}{close}?"
        else:
            advice = f"The keys here are {', '.join(declared) or 'none'}."
        return DesignError(printable(prefix + name), f"is not a known key. {advice}")

    def value(self, annotation: Any, value: Any, key: Key, path: str) -> Any:
        if is_table(annotation):
            inner = _as_mapping(value, path)
            prefix = f"{path}."
            return None if inner is None else self.table(annotation, by_name(inner, prefix), prefix)
        if get_origin(annotation) is tuple:
            return self.items(get_args(annotation), values.as_list(value, path), key, path)
        if choices := choices_of(annotation):
            return values.as_choice(value, choices, path)
        if annotation is bool:
            return values.as_boolean(value, path)
        if annotation is str:
            return values.as_text(value, key, path)
        return values.as_number(value, key, path, whole=annotation is int)

    def items(
        self, types: tuple[Any, ...], items: list[Any], key: Key, path: str
    ) -> tuple[Any, ...]:
        if len(items) > LONGEST_LIST:
            raise DesignError(path, f"has {len(items)} entries. Use at most {LONGEST_LIST}.")
        if types[-1] is ...:
            types = types[:1] * len(items)
        if len(types) != len(items):
            raise DesignError(path, f"has {len(items)} entries. Give exactly {len(types)}.")
        clean = tuple(
            self.value(annotation, item, key, f"{path}[{i}]")
            for i, (annotation, item) in enumerate(zip(types, items, strict=True))
        )
        if None in clean:
            raise DesignError(f"{path}[{clean.index(None)}]", "is not a table. Give its keys.")
        return clean


def _described(key: Key) -> str:
    choices = ", ".join(map(shown, choices_of(key.type)))
    return f"{key.help} One of {choices}." if choices else key.help
