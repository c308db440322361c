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

    private static bool IsDeclaration(Opcode opcode) => opcode
        is Opcode.Name or Opcode.Alias or Opcode.Method or Opcode.Scope or Opcode.Mutex or Opcode.Event
        or (>= Opcode.OperationRegion and <= Opcode.DataTableRegion);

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

    private NamespaceNode Find(NameString name) => _scope.Find(name) ?? throw Missing(name);

    private AcpiException Missing(NameString name)
    {
        string place = name.Anchor.IsRoot || _scope.Parent is null ? "" : $" in {_scope}";
        return new AcpiException(AmlError.NotFound, $"{name} does not exist{place}");
    }

    /// <summary>A method fails. A table goes on with the declaration, so that later code finds its names.</summary>
    private void Tolerate(AcpiException problem)
    {
        if (_method is not null)
        {
            throw problem;
        }

        Warn(problem.Message);
    }

    private static NamespaceNode Find(string path, NamespaceNode scope)
    {
        if (path.TrimStart('\\', '^').Split('.').Any(segment => segment.Length > NameSeg.Size))
        {
            throw new AcpiException(AmlError.BadPath, $"\"{path}\" is not a path");
        }

        NamespaceNode? node = NameString.TryParse(path, out NameString name) ? scope.Find(name) : null;
        return node ?? throw new AcpiException(AmlError.NotFound, $"\"{path}\" does not exist in {scope}");
    }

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

        NamespaceNode node = _scope.FindName(name) ?? throw Missing(name);
        if (node.Value.IsComputational)
        {
            Warn($"{node} is data, but is used as a scope and loses its value");
            node.Value = default;
        }

        return node.Type is AmlType.Untyped or AmlType.Scope or AmlType.Device or AmlType.Processor or AmlType.Power or AmlType.Thermal
            ? node
            : throw new AcpiException(AmlError.OperandType, $"{node} is of type {node.Type}, which cannot be a scope");
    }

    private void DeclareName()
    {
        NameString name = _reader.ReadName();
        var literal = (Opcode)_reader.Peek();
        bool isPackage = literal is Opcode.Package or Opcode.VarPackage;

        // The name exists even if its value fails. If the name fails, the value runs as a statement and is dropped.
        NamespaceNode node = Declare(name, isPackage ? new AmlPackage() : null);
        AmlValue value = ValueOf(Term());
        node.Value = isPackage || literal is Opcode.Buffer or Opcode.String ? value : _evaluation.Copy(value);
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
        var space = (RegionSpace)_reader.ReadByte();
        AmlValue address = Term();
        AmlValue length = Term();
        DeclareRegion(name, new OperationRegion(name, space, IntegerOf(address), IntegerOf(length)));
    }

    private void DeclareRegion(NameString name, OperationRegion region)
    {
        region.Scope = Declare(name, region).Parent;
        if (_method is not null && Namespace.IsLoaded)
        {
            RegionAnnouncer.ConnectNew(Namespace, [region]);
        }
        else if (Namespace.IsLoaded)
        {
            (_newRegions ??= []).Add(region);
        }
    }

    private void DeclareTableRegion()
    {
        NameString name = _reader.ReadName();
        AcpiTable table = FindTable(Term(), Term(), Term())
            ?? throw new AcpiException(AmlError.NotFound, $"the table for region {name} does not exist");
        var region = new OperationRegion(name, TableSpace.Id, 0, (ulong)table.Bytes.Length)
        {
            Backing = new TableSpace(table.Bytes),
        };
        DeclareRegion(name, region);
    }

    private void DeclareBufferField(int offsetUnit, int? length)
    {
        AmlValue sourceTerm = Term();
        AmlValue offsetTerm = Term();
        AmlValue lengthTerm = length is null ? Term() : (ulong)length;
        NameString name = _reader.ReadName();
        AmlValue source = DataOf(sourceTerm);
        UInt128 offset = (UInt128)IntegerOf(offsetTerm) * (uint)offsetUnit;
        ulong bits = IntegerOf(lengthTerm);
        AmlBuffer? buffer = source.IsComputational ? _converter.ToBuffer(source) : null;
        if (buffer is not null && bits > 0 && offset + bits <= (ulong)buffer.Bytes.Length * Bits.PerByte)
        {
            Declare(name, new BufferField(buffer, (long)offset, (int)bits, isAlwaysBuffer: length is null));
            return;
        }

        AcpiException problem = buffer is null
            ? new(AmlError.OperandType, $"{name} needs a buffer, but got {source.Type}")
            : new(
                bits == 0 ? AmlError.OperandValue : AmlError.BufferLimit,
                $"{name}, with {bits} bits from bit {offset}, does not fit a buffer of {buffer.Bytes.Length} bytes");
        Tolerate(problem);
        Declare(name, new BrokenField(AmlType.BufferField, problem));
    }
}
