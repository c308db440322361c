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

    private static int LengthOf(AmlValue value) => value.Object switch
    {
        AmlBytes bytes => bytes.Bytes.Length,
        AmlPackage package => package.Count,
        _ => throw new AcpiException(AmlError.OperandType, $"expected a string, a buffer or a package, but found {value.Type}"),
    };

    /// <summary>Concatenate takes any object, and uses the name of its type if it is not data.</summary>
    private static AmlValue Describe(AmlValue value) => value.Object switch
    {
        _ when value.IsComputational => value,
        NodeReference { IsExplicit: false } named => new AmlString($"[{named.Node.Type} Object]"),
        { Type: AmlType.Debug } => new AmlString($"[{AmlType.Reference} Object]"),
        _ => new AmlString($"[{value.Type} Object]"),
    };

    private AmlValue Conversion(Opcode opcode)
    {
        AmlValue operand = Term();
        Target target = ReadOptionalTarget();
        AmlValue source = ComputationalOf(operand);
        AmlValue result = opcode switch
        {
            Opcode.ToInteger => _converter.ToIntegerExplicitly(source),
            Opcode.FromBcd => FromBcd(_converter.ToInteger(source)),
            Opcode.ToBcd => ToBcd(_converter.ToInteger(source)),
            Opcode.ToBuffer => _converter.ToBuffer(source),
            Opcode.ToDecimalString => AmlConverter.ToDecimalString(source),
            _ => AmlConverter.ToHexString(source),
        };

        // A source that has the type already is itself the result.
        if (result.Object is AmlBytes made && made != source.Object)
        {
            _evaluation.Allocate(made.Bytes.Length);
        }

        return Store(target, result, StoreKind.Conversion);
    }

    private AmlValue TerminatedString()
    {
        AmlValue source = Term();
        AmlValue limit = Term();
        Target target = ReadOptionalTarget();
        ReadOnlySpan<byte> bytes = BufferOf(source).Bytes;
        bytes = bytes[..(int)Math.Min(IntegerOf(limit), (ulong)bytes.Length)];
        int terminator = bytes.IndexOf((byte)0);
        var text = new AmlString(_evaluation.Join(terminator < 0 ? bytes : bytes[..terminator]));
        return Store(target, text, StoreKind.Conversion);
    }

    private AmlValue Mid()
    {
        AmlValue operand = Term();
        AmlValue index = Term();
        AmlValue length = Term();
        Target target = ReadOptionalTarget();
        AmlValue source = ComputationalOf(operand);
        AmlBytes whole = source.Object as AmlBytes ?? _converter.ToBuffer(source);
        ReadOnlySpan<byte> rest = whole.Bytes.AsSpan((int)Math.Min(IntegerOf(index), (ulong)whole.Bytes.Length));
        ReadOnlySpan<byte> part = rest[..(int)Math.Min(IntegerOf(length), (ulong)rest.Length)];
        return Store(target, whole.With(_evaluation.Join(part)), StoreKind.Result);
    }

    private AmlValue Concatenate()
    {
        AmlValue leftTerm = Term();
        AmlValue rightTerm = Term();
        Target target = ReadOptionalTarget();
        AmlValue left = Describe(ElementOrValueOf(leftTerm));
        AmlValue right = ComputationalOf(Describe(ElementOrValueOf(rightTerm)));
        AmlBytes first = left.Object as AmlBytes ?? _converter.ToBuffer(left);
        AmlBytes second = _converter.ToTypeOf(first, left.IsInteger ? _converter.ToInteger(right) : right);
        return Store(target, first.With(_evaluation.Join(first.Bytes, second.Bytes)), StoreKind.Result);
    }

    private AmlValue ConcatenateTemplates()
    {
        AmlValue first = Term();
        AmlValue second = Term();
        Target target = ReadOptionalTarget();
        byte[] joined = ResourceTemplate.Concatenate(BufferOf(first).Bytes, BufferOf(second).Bytes);
        return Store(target, new AmlBuffer(_evaluation.Join(joined)), StoreKind.Result);
    }

    private ElementReference Index()
    {
        AmlValue source = Term();
        AmlValue position = Term();
        Target target = ReadOptionalTarget();
        ulong index = IntegerOf(position);
        AmlValue container = DataOf(source);
        int length = LengthOf(container);
        if (index >= (ulong)length)
        {
            throw Beyond(container.Type, index, length);
        }

        var reference = new ElementReference(container.Object!, (int)index);
        Store(target, reference, StoreKind.Result);
        return reference;
    }

    private static AcpiException Beyond(AmlType container, ulong index, int length)
    {
        AmlError kind = container switch
        {
            AmlType.Package => AmlError.PackageLimit,
            AmlType.Buffer => AmlError.BufferLimit,
            _ => AmlError.StringLimit,
        };
        return new AcpiException(kind, $"index {index} is beyond a {container} of length {length}");
    }

    private ulong Match()
    {
        AmlValue source = Term();
        var firstOperator = (MatchOperator)_reader.ReadByte();
        AmlValue firstTerm = Term();
        var secondOperator = (MatchOperator)_reader.ReadByte();
        AmlValue secondTerm = Term();
        ulong start = IntegerOperand();
        AmlValue first = ComputationalOf(firstTerm);
        AmlValue second = ComputationalOf(secondTerm);
        if (DataOf(source).Object is not AmlPackage package)
        {
            throw new AcpiException(AmlError.OperandType, "Match needs a package");
        }

        if (firstOperator > MatchOperator.Greater || secondOperator > MatchOperator.Greater)
        {
            throw new AcpiException(AmlError.OperandValue, "Match has an unknown operator");
        }

        if (start >= (ulong)package.Count)
        {
            throw Beyond(AmlType.Package, start, package.Count);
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
            _ => order > 0,
        };
    }
}
