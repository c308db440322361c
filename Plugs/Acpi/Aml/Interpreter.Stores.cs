using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Targets, references and the rules of storing (ACPI 6.5, section 19.3.5.8).</summary>
internal sealed partial class Interpreter
{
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
        Target target = ReadOtherTarget();
        _evaluation.Leave();
        return target;
    }

    private Target ReadOtherTarget()
    {
        if (_reader.IsAtName)
        {
            NamespaceNode node = ReadOperandName();
            return node.Value.Object is AmlMethod method ? Holding(Invoke(node, method)) : new Target(node);
        }

        return _reader.TryRead(Opcode.DerefOf) ? Target.Of(ReferenceOperand()) : Holding(Operand());
    }

    /// <summary>Where a reference leads. Any other value gets a variable of its own, so that SizeOf can look at it.</summary>
    private static Target Holding(AmlValue value) =>
        value.Type is AmlType.Reference or AmlType.Debug ? Target.Of(value) : new Target(new VariableReference([value], 0));

    /// <summary>Reads a SuperName in which a method's name means the method.</summary>
    private Target ReadPlace() => _reader.IsAtName ? new Target(ReadOperandName()) : ReadTarget();

    private AmlValue ReferenceOperand()
    {
        AmlValue operand = Operand();
        return operand.Object is AmlString path ? new NodeReference(Find(path.Text, _scope), isExplicit: true) : operand;
    }

    private AmlValue Dereference() => References.Dereference(_evaluation, ReferenceOperand());

    private AmlObject ReferenceTo(Target target) => target.Place switch
    {
        null => new VariableReference(_variables, target.Variable),
        NamespaceNode node => new NodeReference(node, isExplicit: true),
        _ => (AmlObject)target.Place,
    };

    private ulong ConditionalReference()
    {
        Target? source = !_reader.IsAtName ? ReadTarget() : _scope.Find(_reader.ReadName()) is { } node ? new Target(node) : null;
        if (!_reader.TryRead(Opcode.Zero))
        {
            Target target = ReadTarget();
            if (source is { } found)
            {
                Store(target, ReferenceTo(found));
            }
        }

        return Truth(source is not null);
    }

    private ulong ObjectType() => (ulong)(References.TypeOf(ReferenceTo(ReadPlace())) switch
    {
        AmlType.BankField or AmlType.IndexField => AmlType.RegionField,
        AmlType.Scope => AmlType.Untyped,
        AmlType type => type,
    });

    private AmlValue Read(Target target)
    {
        if (target.Place is not null)
        {
            return target.Node is { } node ? References.Read(_evaluation, node) : References.Dereference(_evaluation, (AmlObject)target.Place);
        }

        AmlValue value = _variables[target.Variable];
        return value.IsNothing ? throw NoValue(Opcode.Local0 + target.Variable) : value;
    }

    private AmlValue RunStore()
    {
        AmlValue value = Operand();
        return _reader.TryRead(Opcode.Zero) ? value : Store(ReadTarget(), value);
    }

    private AmlValue CopyObject()
    {
        AmlValue value = Operand();
        StoreOrReplace(ReadPlace(), value, keptType: null);
        return value;
    }

    /// <summary>An explicit conversion is not undone by its target: a named object of another type takes the new one.</summary>
    private AmlValue StoreConversion(AmlValue value)
    {
        if (!_reader.TryRead(Opcode.Zero))
        {
            StoreOrReplace(ReadTarget(), value, keptType: value.Type);
        }

        return value;
    }

    private void StoreOrReplace(Target target, AmlValue value, AmlType? keptType)
    {
        if (target.Node is { } node && node.Type != keptType)
        {
            Replace(node, value);
        }
        else
        {
            Store(target, value);
        }
    }

    /// <summary>Stores an operator's result in the optional target that follows its operands.</summary>
    private AmlValue StoreResult(AmlValue value)
    {
        if (!_reader.TryRead(Opcode.Zero))
        {
            Store(ReadTarget(), value);
        }

        return value;
    }

    private ulong StoreInteger(ulong value)
    {
        value &= _converter.Ones;
        var next = (Opcode)_reader.Peek();
        if (next is >= Opcode.Local0 and < Opcode.Arg0)
        {
            _reader.Position++;
            _variables[next - Opcode.Local0] = value;
            return value;
        }

        return StoreResult(value).Integer;
    }

    /// <summary>Returns what Store yields: the value, or a bus's reply.</summary>
    private AmlValue Store(Target target, AmlValue value)
    {
        switch (target.Place)
        {
            case null:
                StoreInVariable(target.Variable, value);
                break;
            case NamespaceNode node:
                return StoreInNode(node, value);
            case ElementReference element:
                element.Store(element.IsInPackage ? _evaluation.Copy(value) : References.Follow(_evaluation, value));
                break;
            case VariableReference variable:
                variable.Value = _evaluation.Copy(value);
                break;
            default:
                Namespace.DebugOutput?.Invoke(value);
                break;
        }

        return value;
    }

    /// <summary>A variable takes a copy of any type. An argument that RefOf made passes the copy on to its object.</summary>
    private void StoreInVariable(int index, AmlValue value)
    {
        AmlObject? held = index >= FirstArgument ? _variables[index].Object : null;
        if (held is NodeReference { IsExplicit: true } named)
        {
            Replace(named.Node, value);
        }
        else if (held is VariableReference variable)
        {
            variable.Value = _evaluation.Copy(value);
        }
        else
        {
            _variables[index] = value.IsInteger ? value : _evaluation.Copy(value);
        }
    }

    /// <summary>A named object keeps its type, and a named buffer its length.</summary>
    private AmlValue StoreInNode(NamespaceNode node, AmlValue value)
    {
        switch (node.Value.Object)
        {
            case { Type: AmlType.Integer }:
                node.Value = value.IsInteger ? value : ToInteger(value);
                break;
            case Field field:
                return field.Write(_evaluation, References.Follow(_evaluation, value));
            case AmlBytes target:
                Overwrite(target, _converter.ToTypeOf(target, Scanned(References.Follow(_evaluation, value))).Bytes);
                break;
            case AmlPackage when References.Follow(_evaluation, value).Object is AmlPackage package:
                node.Value = _evaluation.Copy(package);
                break;
            case null or { Type: AmlType.Reference }:
                Replace(node, value);
                break;
            default:
                throw new AcpiException($"cannot store a {value.Type} in {node}, which is a {node.Type}");
        }

        return value;
    }

    private void Overwrite(AmlBytes target, byte[] source)
    {
        if (target is AmlString || target.Bytes.Length == 0)
        {
            target.Bytes = _evaluation.Join(source);
            return;
        }

        int length = Math.Min(source.Length, target.Bytes.Length);
        _evaluation.Scan(target.Bytes.Length);
        source.AsSpan(0, length).CopyTo(target.Bytes);
        target.Bytes.AsSpan(length).Clear();
    }

    /// <summary>Stores without conversion. Only a field stays what it is.</summary>
    private void Replace(NamespaceNode node, AmlValue value)
    {
        if (node.Value.Object is Field field)
        {
            field.Write(_evaluation, References.Follow(_evaluation, value));
        }
        else
        {
            node.Value = value.Object is NodeReference { IsExplicit: false } named ? named.Node.Value : _evaluation.Copy(value);
        }
    }
}
