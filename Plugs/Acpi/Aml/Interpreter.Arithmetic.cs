using System.Numerics;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>The operators on integers, and the comparisons.</summary>
internal sealed partial class Interpreter
{
    private const int BitsPerDigit = 4;
    private const ulong Radix = 10;

    private static ulong Divisor(ulong value) => value != 0 ? value : throw new AcpiException(AmlError.DivideByZero, "division by zero");

    private static ulong FromBcd(ulong digits)
    {
        ulong value = 0;
        for (int shift = Bits.PerWord - BitsPerDigit; shift >= 0; shift -= BitsPerDigit)
        {
            ulong digit = (digits >> shift) & Bits.Mask(BitsPerDigit);
            if (digit >= Radix)
            {
                throw new AcpiException(AmlError.NumericOverflow, $"0x{digits:X} is not binary-coded decimal");
            }

            value = (value * Radix) + digit;
        }

        return value;
    }

    private ulong ToBcd(ulong value)
    {
        ulong digits = 0;
        ulong rest = value;
        for (int shift = 0; shift < _converter.IntegerBits; shift += BitsPerDigit, rest /= Radix)
        {
            digits |= (rest % Radix) << shift;
        }

        return rest == 0 ? digits : throw new AcpiException(AmlError.NumericOverflow, $"{value} is too large for binary-coded decimal");
    }

    private ulong Binary(Opcode opcode)
    {
        AmlValue first = Term();
        AmlValue second = Term();
        Target target = ReadOptionalTarget();
        ulong right = IntegerOf(second);
        ulong left = IntegerOf(first);
        return StoreInteger(target, opcode switch
        {
            Opcode.Add => left + right,
            Opcode.Subtract => left - right,
            Opcode.Multiply => left * right,
            Opcode.Mod => left % Divisor(right),
            Opcode.ShiftLeft => right < Bits.PerWord ? left << (int)right : 0,
            Opcode.ShiftRight => right < Bits.PerWord ? left >> (int)right : 0,
            Opcode.And => left & right,
            Opcode.Nand => ~(left & right),
            Opcode.Or => left | right,
            Opcode.Nor => ~(left | right),
            _ => left ^ right,
        });
    }

    private ulong Unary(Opcode opcode)
    {
        AmlValue operand = Term();
        Target target = ReadOptionalTarget();
        ulong value = IntegerOf(operand);
        return StoreInteger(target, opcode switch
        {
            Opcode.Not => ~value,
            Opcode.FindSetLeftBit => (ulong)(Bits.PerWord - BitOperations.LeadingZeroCount(value)),
            _ => value == 0 ? 0 : (ulong)BitOperations.TrailingZeroCount(value) + 1,
        });
    }

    private ulong Divide()
    {
        AmlValue dividend = Term();
        AmlValue divisor = Term();
        Target remainderTarget = ReadOptionalTarget();
        Target quotientTarget = ReadOptionalTarget();
        (ulong quotient, ulong remainder) = Math.DivRem(IntegerOf(dividend), Divisor(IntegerOf(divisor)));
        StoreInteger(remainderTarget, remainder);
        return StoreInteger(quotientTarget, quotient);
    }

    /// <summary>Increment and Decrement. As on Windows, they change the object at the end of any references.</summary>
    private ulong Step(Opcode opcode)
    {
        Target target = ReadTarget();
        ulong step = opcode == Opcode.Increment ? 1 : ulong.MaxValue;
        if (target is { Place: null, IsNowhere: false } && ReadVariable(target.Variable) is { IsInteger: true } number)
        {
            return StoreInteger(target, number.Integer + step);
        }

        AmlValue reference = References.Last(ReferenceTo(target));
        return StoreInteger(Target.Of(reference), IntegerOf(reference) + step);
    }

    private bool Logical(Opcode opcode)
    {
        AmlValue first = Term();
        if (opcode == Opcode.LNot)
        {
            return IntegerOf(first) == 0;
        }

        AmlValue second = Term();
        return Relate(opcode, ValueOf(first), ValueOf(second));
    }

    private bool Relate(Opcode opcode, AmlValue left, AmlValue right) => opcode switch
    {
        // AML converts both operands, whatever the first.
        Opcode.LAnd => (IntegerOf(left) != 0) & (IntegerOf(right) != 0),
        Opcode.LOr => (IntegerOf(left) != 0) | (IntegerOf(right) != 0),
        Opcode.LEqual => Compare(left, right) == 0,
        Opcode.LGreater => Compare(left, right) > 0,
        _ => Compare(left, right) < 0,
    };

    private int Compare(AmlValue left, AmlValue right) => left.IsInteger && right.IsInteger
        ? left.Integer.CompareTo(right.Integer)
        : _converter.Compare(ComputationalOf(left), ComputationalOf(right));
}
