using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>The rules of storing (ACPI 6.5, section 19.3.5.8).</summary>
internal sealed partial class Interpreter
{
    private AmlValue RunStore()
    {
        AmlValue source = Term();
        Target target = ReadOptionalTarget();
        return Store(target, ValueOf(source), StoreKind.Store);
    }

    private AmlValue CopyObject()
    {
        AmlValue source = Term();
        Target target = ReadPlace();
        return Store(target, _evaluation.Copy(ValueOf(source)), StoreKind.Copy);
    }

    private ulong StoreInteger(Target target, ulong value)
    {
        value &= _converter.Ones;
        if (target.Place is null && (uint)target.Variable < FirstArgument)
        {
            _variables[target.Variable] = value;
        }
        else
        {
            Store(target, value, StoreKind.Result);
        }

        return value;
    }

    /// <summary>Returns what the operator yields: the value, or a bus's reply.</summary>
    private AmlValue Store(Target target, AmlValue value, StoreKind kind)
    {
        switch (target.Place)
        {
            case null when target.IsNowhere:
                break;
            case null:
                StoreInVariable(target.Variable, value, kind);
                break;
            case NamespaceNode node:
                return StoreInNode(node, value, kind);
            case ElementReference element:
                element.Store(element.IsInPackage ? _evaluation.Copy(value) : DataOf(value));
                break;
            case VariableReference variable:
                variable.Value = _evaluation.Copy(value);
                break;
            case PlainValue plain:
                throw References.NotAReference(plain.Value);
            default:
                Namespace.DebugOutput?.Invoke(value);
                break;
        }

        return value;
    }

    /// <summary>A variable takes a copy of any type. An argument that RefOf made passes the copy on to its object.</summary>
    private void StoreInVariable(int index, AmlValue value, StoreKind kind)
    {
        AmlObject? held = _variables[index].Object;
        if (!value.IsInteger && held == value.Object)
        {
            return;
        }

        if (index >= FirstArgument && held is NodeReference { IsExplicit: true } named)
        {
            // Data takes the new type. A device, a mutex and their like yield to CopyObject alone.
            StoreInNode(named.Node, value, References.HoldsData(named.Node) ? StoreKind.Copy : kind);
        }
        else if (index >= FirstArgument && held is VariableReference variable)
        {
            variable.Value = _evaluation.Copy(value);
        }
        else
        {
            _variables[index] = value.IsInteger ? value : _evaluation.Copy(value);
        }
    }

    private AmlValue StoreInNode(NamespaceNode node, AmlValue value, StoreKind kind)
    {
        switch (node.Value.Object)
        {
            case Field field:
                return field.Write(_evaluation, ComputationalOf(value));
            case var _ when kind == StoreKind.Copy:
            case var _ when kind == StoreKind.Conversion && node.Value.IsComputational && node.Type != value.Type:
            case null or { Type: AmlType.Reference or AmlType.Method }:
                node.Value = value.Object is NodeReference { IsExplicit: false } named ? named.Node.Value : _evaluation.Copy(value);
                break;
            case { Type: AmlType.Integer }:
                node.Value = IntegerOf(value);
                break;
            case AmlBytes target:
                Overwrite(target, _converter.ToTypeOf(target, ComputationalOf(value)).Bytes);
                break;
            case AmlPackage when kind == StoreKind.Store && DataOf(value).Object is AmlPackage package:
                node.Value = _evaluation.Copy(package);
                break;
            default:
                throw new AcpiException(AmlError.TargetType, $"cannot store a {value.Type} in {node}, which is a {node.Type}");
        }

        return value;
    }

    /// <summary>A named buffer keeps its length, unless that is zero.</summary>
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
}
