using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>SuperNames, and the operators that make references or look through them.</summary>
internal sealed partial class Interpreter
{
    private Target ReadOptionalTarget() => _reader.TryRead(Opcode.Zero) ? Target.Nowhere : ReadTarget();

    /// <summary>Reads a SuperName in which a method's name is a call that must return a reference.</summary>
    private Target ReadTarget()
    {
        var next = (Opcode)_reader.Peek();
        if (IsVariable(next))
        {
            _reader.Position++;
            return new Target(Place: null, next - Opcode.Local0);
        }

        _evaluation.Enter();
        Target target = ReadOtherTarget(next);
        _evaluation.Leave();
        return target;
    }

    private Target ReadOtherTarget(Opcode next)
    {
        if (_reader.IsAtName)
        {
            NamespaceNode node = ReadOperandName();
            return node.Value.Object is AmlMethod method ? Holding(Invoke(node, method)) : new Target(node);
        }

        if (_reader.TryRead(Opcode.DerefOf))
        {
            // ACPICA needs the result to be a reference again. Where it is data, Windows takes the place that holds it.
            AmlValue reference = ReferenceOperand();
            AmlValue inner = References.Peek(reference);
            return Target.Of(inner.Type == AmlType.Reference ? inner : reference);
        }

        AmlValue value = Term();
        return next is Opcode.Zero or Opcode.One or Opcode.Ones or Opcode.Revision ? Target.Nowhere : Holding(value);
    }

    /// <summary>Where a reference leads. Any other value can be looked at, as by SizeOf, but not stored in.</summary>
    private static Target Holding(AmlValue value) =>
        value.Type is AmlType.Reference or AmlType.Debug ? Target.Of(value) : new Target(new PlainValue(value));

    /// <summary>Reads a SuperName in which a method's name means the method.</summary>
    private Target ReadPlace() => _reader.IsAtName ? new Target(ReadOperandName()) : ReadSource();

    /// <summary>Reads a SuperName that is only looked at, so that DerefOf yields a value as it does elsewhere.</summary>
    private Target ReadSource()
    {
        AmlReader ahead = _reader;

        // DerefOf (RefOf (NAME)) is the object itself, and leaves a field unread.
        bool yieldsValue = ahead.TryRead(Opcode.DerefOf) && !(ahead.TryRead(Opcode.RefOf) && ahead.IsAtName);
        return yieldsValue ? Holding(Term()) : ReadTarget();
    }

    /// <summary>The operand of DerefOf, which may also be a path in a string.</summary>
    private AmlValue ReferenceOperand()
    {
        AmlValue operand = ValueOf(Term());
        if (operand.Object is AmlString path)
        {
            return new NodeReference(Find(path.Text, _scope), isExplicit: true);
        }

        return operand.Type == AmlType.Reference ? operand : throw References.NotAReference(operand);
    }

    private AmlValue ReferenceTo(Target target) => target.Place switch
    {
        NamespaceNode node => new NodeReference(node, isExplicit: true),
        AmlObject reference => reference,
        PlainValue plain => throw References.NotAReference(plain.Value),
        _ when target.IsNowhere => throw References.NotAReference(0UL),
        _ => new VariableReference(_variables, target.Variable),
    };

    private ulong ConditionalReference()
    {
        Target? source = ReadPlaceIfPresent();
        Target target = ReadOptionalTarget();
        if (source is { } found)
        {
            Store(target, ReferenceTo(found), StoreKind.Result);
        }

        return Truth(source is not null);
    }

    private Target? ReadPlaceIfPresent()
    {
        if (!_reader.IsAtName)
        {
            return ReadTarget();
        }

        return _scope.Find(_reader.ReadName()) is { } node ? new Target(node) : null;
    }

    /// <summary>The object at the end of all references. A field is left unread.</summary>
    private AmlValue ObjectAt(Target target) => target.Place switch
    {
        PlainValue plain => plain.Value,
        _ when target.IsNowhere => 0UL,
        _ => References.Peek(References.Last(ReferenceTo(target))),
    };

    private ulong ObjectType() => (ulong)(ObjectAt(ReadPlace()).Type switch
    {
        AmlType.BankField or AmlType.IndexField => AmlType.RegionField,
        AmlType.Scope => AmlType.Untyped,
        AmlType type => type,
    });

    private ulong SizeOf()
    {
        Target target = ReadSource();
        if (target is { Place: null, IsNowhere: false })
        {
            ReadVariable(target.Variable);
        }

        AmlValue value = ObjectAt(target);
        return (ulong)LengthOf(value.IsInteger ? _converter.ToBuffer(value) : value);
    }

    /// <summary>What a call or another term has yielded where a SuperName belongs.</summary>
    private sealed record PlainValue(AmlValue Value);
}
