// Package brief formats a caller's value for an error message, at a cost that
// does not depend on the value. Unlike fmt, it stops once it has enough text,
// and follows no pointer. It calls a String method only on a number or a
// string, since those have no pointer for the method to follow.
//
// The package needs reflection, as the alternatives fall short. A type switch
// sees neither a named type, such as a caller's card type, nor the fields of a
// struct. Package fmt has no bound on what it reads. And the only other way to
// get the size of a type is to import package unsafe.
package brief

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"unicode"
)

// maxBytes is the length at which a text is truncated. It does not include the
// "..." that marks the truncation.
const maxBytes = 60

// maxCopiedBytes is the size of the largest value that Format inspects, since
// reflection copies the value. For a larger one, Format gives only the type.
const maxCopiedBytes = 4096

// typeFor returns the reflect.Type of T. It replaces reflect.TypeFor, which in
// Go 1.23 allocates a whole T.
func typeFor[T any]() reflect.Type { return reflect.TypeOf((*T)(nil)).Elem() }

// Size returns the size of a T in bytes.
func Size[T any]() int { return int(typeFor[T]().Size()) }

// Format returns v in about the form of fmt.Sprint, truncated if it is long. A
// printable rune is shown beside its number, as in 'Z' (90).
func Format[T comparable](v T) string {
	if Size[T]() > maxCopiedBytes {
		return "(a " + truncate(typeFor[T]().String()) + ")"
	}
	value := reflect.ValueOf(v)
	if name := callString(value); name != "" {
		return truncate(name)
	}
	if value.Kind() == reflect.Int32 && unicode.IsPrint(rune(value.Int())) {
		return fmt.Sprintf("%q (%[1]d)", value.Int())
	}
	return truncate(string(appendValue(nil, value)))
}

// callString returns the result of the String method of v, if v is a number or
// a string. It returns "" if v is of another kind, has no such method, or the
// method panics.
func callString(v reflect.Value) (name string) {
	defer func() { _ = recover() }()
	if v.CanInt() || v.CanUint() || v.CanFloat() || v.CanComplex() || v.Kind() == reflect.String {
		if named, ok := v.Interface().(fmt.Stringer); ok {
			return named.String()
		}
	}
	return ""
}

// Type returns the name of the dynamic type of v, truncated if it is long. The
// value v must not be a nil interface.
func Type[T comparable](v T) string {
	t := typeFor[T]()
	if t.Kind() == reflect.Interface {
		t = reflect.TypeOf(v)
	}
	return truncate(t.String())
}

// truncate returns text if it has at most maxBytes bytes. Otherwise it returns
// the valid UTF-8 among the first maxBytes, followed by "...".
func truncate(text string) string {
	if len(text) <= maxBytes {
		return text
	}
	return strings.ToValidUTF8(text[:maxBytes], "") + "..."
}

// appendValue appends v to text, and stops soon after the text passes maxBytes.
func appendValue(text []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case kind == reflect.Invalid:
		return append(text, "<nil>"...)
	case kind == reflect.Interface:
		return appendValue(text, v.Elem())
	case kind == reflect.Array:
		return append(appendList(append(text, '['), v.Len(), v.Index), ']')
	case kind == reflect.Struct:
		return append(appendList(append(text, '{'), v.NumField(), v.Field), '}')
	case kind == reflect.String:
		return append(text, v.String()[:min(v.Len(), maxBytes+1)]...)
	case kind == reflect.Bool:
		return fmt.Append(text, v.Bool())
	case v.CanInt():
		return fmt.Append(text, v.Int())
	case v.CanUint():
		return fmt.Append(text, v.Uint())
	case v.CanFloat():
		return strconv.AppendFloat(text, v.Float(), 'g', -1, v.Type().Bits())
	case v.CanComplex():
		return append(text, strconv.FormatComplex(v.Complex(), 'g', -1, v.Type().Bits())...)
	}
	return fmt.Appendf(text, "(%.40s)(%#x)", v.Type(), v.Pointer())
}

// appendList appends element(0) to element(n-1) to text, separated by spaces.
// It stops once the text is longer than maxBytes.
func appendList(text []byte, n int, element func(int) reflect.Value) []byte {
	for i := 0; i < n && len(text) <= maxBytes; i++ {
		if i > 0 {
			text = append(text, ' ')
		}
		text = appendValue(text, element(i))
	}
	return text
}
