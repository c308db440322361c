using System.Runtime.CompilerServices;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>
/// Operands, which come in two steps as in ACPICA. An operator first takes each of its terms with <see cref="Term"/>, from left to
/// right, and then its targets. Only then does it ask for their values. So a name is read in its turn, but a variable or an element
/// shows what a later term has stored in it.
/// </summary>
internal sealed partial class Interpreter
{
    private static bool IsVariable(Opcode opcode) => opcode is >= Opcode.Local0 and <= Opcode.Arg6;

    /// <summary>Runs the next term. A variable is left unread.</summary>
    private AmlValue Term()
    {
        Opcode opcode = _reader.ReadOpcode();
        if (IsVariable(opcode))
        {
            return AmlValue.UnreadVariable(opcode - Opcode.Local0);
        }

        AmlValue value = Expression(opcode);
        return value.IsNothing ? throw new AcpiException(AmlError.NoValue, "an operand has no value") : value;
    }

    /// <summary>A term's value, which may be any reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private AmlValue ValueOf(AmlValue term) => term.IsUnreadVariable ? ReadVariable((int)term.Integer) : term;

    /// <summary>The same, but where the term itself points into a package, the element.</summary>
    private AmlValue ElementOrValueOf(AmlValue term) =>
        term.Object is ElementReference { IsInPackage: true } ? References.Dereference(_evaluation, term) : ValueOf(term);

    /// <summary>A term's value with references followed. ACPICA refuses most of them, but firmware that Windows runs has them.</summary>
    private AmlValue DataOf(AmlValue term) => References.Follow(_evaluation, ValueOf(term));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong IntegerOf(AmlValue term)
    {
        AmlValue value = ValueOf(term);
        return value.IsInteger ? value.Integer : ConvertToInteger(value);
    }

    private ulong ConvertToInteger(AmlValue value) => _converter.ToInteger(ComputationalOf(value));

    private string TextOf(AmlValue term) => _converter.ToText(ComputationalOf(term)).Text;

    private AmlBuffer BufferOf(AmlValue term) => _converter.ToBuffer(ComputationalOf(term));

    /// <summary>An integer, a string or a buffer. It accounts for the time that converting or comparing a long one takes.</summary>
    private AmlValue ComputationalOf(AmlValue term)
    {
        AmlValue value = DataOf(term);
        if (value.Object is AmlBytes bytes)
        {
            _evaluation.Work(bytes.Bytes.Length);
        }

        return value.IsComputational ? value : throw AmlConverter.NotComputational(value);
    }

    /// <summary>For an operator's only operand.</summary>
    private ulong IntegerOperand() => IntegerOf(Term());

    /// <summary>Firmware counts on a variable that it never set being zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private AmlValue ReadVariable(int index)
    {
        ref AmlValue variable = ref _variables[index];
        if (variable.IsNothing)
        {
            variable = 0UL;
        }

        return variable;
    }
}
