using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Resources;

namespace CosmosKernel.Acpi.Aml;

/// <summary>The operators on strings, buffers and packages.</summary>
internal sealed partial class Interpreter
{
    private enum MatchOperator : byte
    {
        True,
        Equal,
        LessOrEqual,
        Less,
        GreaterOrEqual,
        Greater,
    }

    private AmlValue Transform(Opcode opcode)
    {
        AmlValue source = Scanned(DataOperand());
        return opcode switch
        {
            Opcode.ToInteger => _converter.ToIntegerExplicitly(source),
            Opcode.FromBcd => FromBcd(_converter.ToInteger(source)),
            Opcode.ToBcd => ToBcd(_converter.ToInteger(source)),
            Opcode.ToBuffer => _evaluation.Copy(_converter.ToBuffer(source)),
            Opcode.ToDecimalString => _evaluation.Copy(AmlConverter.ToDecimalString(source)),
            Opcode.ToHexString => _evaluation.Copy(_converter.ToHexString(source, ',')),
            Opcode.ToString => TerminatedString(source),
            Opcode.Mid => Mid(source),
            Opcode.Concatenate => Concatenate(Describe(source), Describe(Scanned(DataOperand()))),
            _ => new AmlBuffer(_evaluation.Join(ResourceTemplate.Concatenate(_converter.ToBuffer(source).Bytes, _converter.ToBuffer(Scanned(DataOperand())).Bytes))),
        };
    }

    private AmlString TerminatedString(AmlValue source)
    {
        ReadOnlySpan<byte> bytes = _converter.ToBuffer(source).Bytes;
        bytes = bytes[..(int)Math.Min(IntegerOperand(), (ulong)bytes.Length)];
        int terminator = bytes.IndexOf((byte)0);
        return new AmlString(_evaluation.Join(terminator < 0 ? bytes : bytes[..terminator]));
    }

    private AmlBytes Mid(AmlValue source)
    {
        (ulong index, ulong length) = (IntegerOperand(), IntegerOperand());
        AmlBytes whole = source.Object as AmlBytes ?? _converter.ToBuffer(source);
        ReadOnlySpan<byte> rest = whole.Bytes.AsSpan((int)Math.Min(index, (ulong)whole.Bytes.Length));
        return whole.With(_evaluation.Join(rest[..(int)Math.Min(length, (ulong)rest.Length)]));
    }

    /// <summary>Concatenate takes any object, and uses the name of its type if it is not data.</summary>
    private static AmlValue Describe(AmlValue value) =>
        value.IsComputational ? value : new AmlString($"[{(value.Object is NodeReference named ? named.Node.Type : value.Type)} Object]");

    private AmlBytes Concatenate(AmlValue left, AmlValue right)
    {
        AmlBytes first = left.Object as AmlBytes ?? _converter.ToBuffer(left);
        AmlBytes second = _converter.ToTypeOf(first, left.IsInteger ? _converter.ToInteger(right) : right);
        return first.With(_evaluation.Join(first.Bytes, second.Bytes));
    }

    private ElementReference Index()
    {
        AmlValue container = DataOperand();
        ulong index = IntegerOperand();
        int length = LengthOf(container);
        return index < (ulong)length
            ? new ElementReference(container.Object!, (int)index)
            : throw new AcpiException($"index {index} is beyond a {container.Type} of length {length}");
    }

    private ulong SizeOf()
    {
        AmlValue value = References.Follow(_evaluation, Read(ReadTarget()));
        return (ulong)LengthOf(value.IsInteger ? _converter.ToBuffer(value) : value);
    }

    private static int LengthOf(AmlValue value) => value.Object switch
    {
        AmlBytes bytes => bytes.Bytes.Length,
        AmlPackage package => package.Count,
        _ => throw new AcpiException($"expected a string, a buffer or a package, but found {value.Type}"),
    };

    private ulong Match()
    {
        AmlValue source = DataOperand();
        (var firstOperator, AmlValue first) = ((MatchOperator)_reader.ReadByte(), DataOperand());
        (var secondOperator, AmlValue second) = ((MatchOperator)_reader.ReadByte(), DataOperand());
        ulong start = IntegerOperand();
        if (source.Object is not AmlPackage package || start >= (ulong)package.Count)
        {
            throw new AcpiException($"Match needs a package with an element {start}");
        }

        for (int index = (int)start; index < package.Count; index++)
        {
            _evaluation.Work(1);
            if (Matches(package[index], firstOperator, first) && Matches(package[index], secondOperator, second))
            {
                return (ulong)index;
            }
        }

        return _converter.Ones;
    }

    private bool Matches(AmlValue element, MatchOperator comparison, AmlValue value)
    {
        if (comparison == MatchOperator.True)
        {
            return !element.IsNothing;
        }

        if (!element.IsComputational || (value.IsInteger && element.Object is AmlBuffer { Bytes.Length: 0 }))
        {
            return false;
        }

        // It is the element that is converted.
        int order = -Math.Sign(Compare(value, element));
        return comparison switch
        {
            MatchOperator.Equal => order == 0,
            MatchOperator.LessOrEqual => order <= 0,
            MatchOperator.Less => order < 0,
            MatchOperator.GreaterOrEqual => order >= 0,
            MatchOperator.Greater => order > 0,
            _ => throw new AcpiException($"unknown Match operator {(int)comparison}"),
        };
    }
}
