using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Aml;

/// <summary>The statements that create names. A method's names last until it returns.</summary>
internal sealed partial class Interpreter
{
    private const int SyncLevelMask = 0x0F;
    private const int BytesPerNode = 128;

    private bool TryDeclare(Opcode opcode)
    {
        switch (opcode)
        {
            case Opcode.Name: DeclareName(); break;
            case Opcode.Alias: DeclareAlias(); break;
            case Opcode.Method: DeclareMethod(); break;
            case Opcode.External: SkipExternal(); break;
            case Opcode.Mutex: Declare(_reader.ReadName(), new AmlMutex(_reader.ReadByte() & SyncLevelMask)); break;
            case Opcode.Event: Declare(_reader.ReadName(), new AmlEvent()); break;
            case Opcode.OperationRegion: DeclareRegion(); break;
            case Opcode.DataTableRegion: DeclareTableRegion(); break;
            case Opcode.Field: DeclareRegionFields(); break;
            case Opcode.IndexField: DeclareIndexFields(); break;
            case Opcode.BankField: DeclareBankFields(); break;
            case Opcode.CreateBitField: DeclareBufferField(offsetUnit: 1, length: 1); break;
            case Opcode.CreateByteField: DeclareBufferField(Bits.PerByte, sizeof(byte) * Bits.PerByte); break;
            case Opcode.CreateWordField: DeclareBufferField(Bits.PerByte, sizeof(ushort) * Bits.PerByte); break;
            case Opcode.CreateDWordField: DeclareBufferField(Bits.PerByte, sizeof(uint) * Bits.PerByte); break;
            case Opcode.CreateQWordField: DeclareBufferField(Bits.PerByte, sizeof(ulong) * Bits.PerByte); break;
            case Opcode.CreateField: DeclareBufferField(offsetUnit: 1, length: null); break;
            default: return false;
        }

        return true;
    }

    private NamespaceNode Declare(NameString name, AmlValue value)
    {
        PrepareToDeclare();
        return Track(_scope.Declare(name, value));
    }

    private void PrepareToDeclare()
    {
        _evaluation.Allocate(BytesPerNode);
        if (_method is not null && _temporaries is null)
        {
            // Two threads in one method would declare the same names, and firmware often forgets "Serialized".
            _evaluation.Locks.Take(_method.Mutex, timeout: null);
            _temporaries = [];
        }
    }

    private NamespaceNode Track(NamespaceNode node)
    {
        _temporaries?.Add(node);
        return node;
    }

    private void RemoveTemporaries()
    {
        if (_temporaries is not null)
        {
            _temporaries.Reverse();
            _temporaries.ForEach(node => node.Remove());
            _evaluation.Locks.Drop(_method!.Mutex);
        }
    }

    private NamespaceNode Find(NameString name) => _scope.Find(name) ?? throw new AcpiException(Missing(name));

    private string Missing(NameString name) => name.Anchor.IsRoot || _scope.Parent is null ? $"{name} does not exist" : $"{name} does not exist in {_scope}";

    /// <summary>A method fails. A table goes on with the declaration, so that later code finds its names.</summary>
    private void Tolerate(string problem)
    {
        if (_method is not null)
        {
            throw new AcpiException(problem);
        }

        Warn(problem);
    }

    private static NamespaceNode Find(string path, NamespaceNode scope) =>
        (NameString.TryParse(path, out NameString name) ? scope.Find(name) : null) ?? throw new AcpiException($"\"{path}\" does not exist in {scope}");

    private Flow RunScope(Opcode opcode)
    {
        int end = ReadBlockEnd();
        NamespaceNode outer = _scope;
        _scope = OpenScope(opcode);
        Flow flow = RunBlock(end);
        _scope = outer;
        return flow;
    }

    private NamespaceNode OpenScope(Opcode opcode)
    {
        NameString name = _reader.ReadName();
        if (opcode != Opcode.Scope)
        {
            return Declare(name, opcode switch
            {
                Opcode.Processor => new AmlProcessor(_reader.ReadByte(), _reader.ReadDWord(), _reader.ReadByte()),
                Opcode.PowerResource => new AmlPowerResource(_reader.ReadByte(), _reader.ReadWord()),
                Opcode.ThermalZone => AmlScope.ThermalZone,
                _ => (AmlObject)AmlScope.Device,
            });
        }

        NamespaceNode node = _scope.FindName(name) ?? throw new AcpiException(Missing(name));
        if (node.Value.IsComputational)
        {
            Warn($"{node} is data, but is used as a scope and loses its value");
            node.Value = default;
        }

        return node.Type is AmlType.Untyped or AmlType.Scope or AmlType.Device or AmlType.Processor or AmlType.Power or AmlType.Thermal
            ? node
            : throw new AcpiException($"{node} is of type {node.Type}, which cannot be a scope");
    }

    private void DeclareName()
    {
        NameString name = _reader.ReadName();
        var literal = (Opcode)_reader.Peek();
        bool isPackage = literal is Opcode.Package or Opcode.VarPackage;

        // The name exists even if its value fails. If the name fails, the value runs as a statement and is dropped.
        NamespaceNode node = Declare(name, isPackage ? new AmlPackage() : null);
        node.Value = isPackage || literal is Opcode.Buffer or Opcode.String ? Operand() : _evaluation.Copy(Operand());
    }

    private void DeclareAlias()
    {
        (NameString original, NameString alias) = (_reader.ReadName(), _reader.ReadName());
        if (_scope.Find(original) is not { } target)
        {
            Tolerate(Missing(original));
            target = DeclarePlaceholder(original);
        }

        Declare(alias, new AmlAlias(target));
    }

    /// <summary>Makes each missing segment of a path a name without a type.</summary>
    private NamespaceNode DeclarePlaceholder(NameString name)
    {
        for (int length = 1; length < name.Path.Length; length++)
        {
            var parent = new NameString(name.Anchor, name.Path[..length]);
            if (_scope.FindDeclared(parent) is null)
            {
                Declare(parent, default);
            }
        }

        return Declare(name, default);
    }

    private void DeclareMethod()
    {
        int end = ReadPackageEnd();
        Declare(_reader.ReadName(), new AmlMethod(_reader.ReadByte()) { Table = _table, Start = _reader.Position, End = end });
        _reader.Position = end;
    }

    /// <summary>External is for disassemblers: a name, its type and its argument count.</summary>
    private void SkipExternal()
    {
        _reader.ReadName();
        _reader.ReadWord();
    }

    private void DeclareRegion()
    {
        NameString name = _reader.ReadName();
        var region = new OperationRegion(name, (RegionSpace)_reader.ReadByte(), IntegerOperand(), IntegerOperand());
        region.Scope = Declare(name, region).Parent;
    }

    private void DeclareTableRegion()
    {
        NameString name = _reader.ReadName();
        AcpiTable table = FindTable() ?? throw new AcpiException($"the table for region {name} does not exist");
        var region = new OperationRegion(name, RegionSpace.SystemMemory, 0, (ulong)table.Bytes.Length) { Backing = new TableSpace(table.Bytes) };
        region.Scope = Declare(name, region).Parent;
    }

    private void DeclareBufferField(int offsetUnit, int? length)
    {
        AmlValue source = DataOperand();
        UInt128 offset = (UInt128)IntegerOperand() * (uint)offsetUnit;
        ulong bits = (ulong?)length ?? IntegerOperand();
        NameString name = _reader.ReadName();
        AmlBuffer? buffer = source.IsComputational ? _converter.ToBuffer(source) : null;
        if (buffer is null || bits == 0 || offset + bits > (ulong)buffer.Bytes.Length * Bits.PerByte)
        {
            string problem = buffer is null
                ? $"{name} needs a buffer, but got {source.Type}"
                : $"{name}, with {bits} bits from bit {offset}, does not fit a buffer of {buffer.Bytes.Length} bytes";
            Tolerate(problem);
            Declare(name, new BrokenField(AmlType.BufferField, problem));
            return;
        }

        Declare(name, new BufferField(buffer, (long)offset, (int)bits, isAlwaysBuffer: length is null));
    }
}
