#pragma once

#include "combat/packs.hpp"

namespace crescendo {

/// Fills in the `forms` of each boss that is more than its enemy under another name, and the book's `looks`.
/// A form is read as any enemy is, so the damage model knows its powers. Throws InputError.
void make_boss_forms(PackBook& book, const Bestiary& bestiary, const ModStack& mods);

}  // namespace crescendo
