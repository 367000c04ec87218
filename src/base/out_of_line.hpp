#pragma once

// A type with many lists and maps in it takes a second or more to compile in each unit that copies, moves or
// destroys it. These two macros have that done once: the first stands in the type, and the second in its
// source file.

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in them.
#define CRESCENDO_DECLARE_OUT_OF_LINE(Type) \
    Type(const Type& other);                \
    Type(Type&& other) noexcept;            \
    Type& operator=(const Type& other);     \
    Type& operator=(Type&& other) noexcept; \
    ~Type()

#define CRESCENDO_DEFINE_OUT_OF_LINE(Type)                  \
    Type::Type(const Type& other) = default;                \
    Type::Type(Type&& other) noexcept = default;            \
    Type& Type::operator=(const Type& other) {              \
        return *this = Type(other);                         \
    }                                                       \
    Type& Type::operator=(Type&& other) noexcept = default; \
    Type::~Type() = default
// NOLINTEND(bugprone-macro-parentheses)
