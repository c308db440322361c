using System.Numerics;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>The operators on integers, and the comparisons.</summary>
internal sealed partial class Interpreter
{
    private const int BitsPerDigit = 4;
    private const ulong Radix = 10;

    private static ulong Divisor(ulong value) => value != 0 ? value : throw new AcpiException("division by zero");

    private static ulong FromBcd(ulong digits)
    {
        ulong value = 0;
        for (int shift = Bits.PerWord - BitsPerDigit; shift >= 0; shift -= BitsPerDigit)
        {
            ulong digit = (digits >> shift) & Bits.Mask(BitsPerDigit);
            value = digit < Radix ? (value * Radix) + digit : throw new AcpiException($"0x{digits:X} is not binary-coded decimal");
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

        return rest == 0 ? digits : throw new AcpiException($"{value} is too large for binary-coded decimal");
    }

    private ulong Binary(Opcode opcode)
    {
        ulong left = IntegerOperand();
        ulong right = IntegerOperand();
        return StoreInteger(opcode switch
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
        ulong value = IntegerOperand();
        return StoreInteger(opcode switch
        {
            Opcode.Not => ~value,
            Opcode.FindSetLeftBit => (ulong)(Bits.PerWord - BitOperations.LeadingZeroCount(value)),
            _ => value == 0 ? 0 : (ulong)BitOperations.TrailingZeroCount(value) + 1,
        });
    }

    private ulong Divide()
    {
        (ulong quotient, ulong remainder) = Math.DivRem(IntegerOperand(), Divisor(IntegerOperand()));
        StoreInteger(remainder);
        return StoreInteger(quotient);
    }

    private ulong Step(Opcode opcode)
    {
        Target target = ReadTarget();
        AmlValue old = Read(target);
        ulong value = old.IsInteger ? old.Integer : ToInteger(old);
        value = (opcode == Opcode.Increment ? value + 1 : value - 1) & _converter.Ones;
        Store(target, value);
        return value;
    }

    private bool Logical(Opcode opcode) => opcode switch
    {
        // AML evaluates both operands, whatever the first.
        Opcode.LAnd => (IntegerOperand() != 0) & (IntegerOperand() != 0),
        Opcode.LOr => (IntegerOperand() != 0) | (IntegerOperand() != 0),
        Opcode.LNot => IntegerOperand() == 0,
        Opcode.LEqual => Compare(Operand(), Operand()) == 0,
        Opcode.LGreater => Compare(Operand(), Operand()) > 0,
        _ => Compare(Operand(), Operand()) < 0,
    };

    private int Compare(AmlValue left, AmlValue right) => left.IsInteger && right.IsInteger
        ? left.Integer.CompareTo(right.Integer)
        : _converter.Compare(Scanned(References.Follow(_evaluation, left)), Scanned(References.Follow(_evaluation, right)));
}
