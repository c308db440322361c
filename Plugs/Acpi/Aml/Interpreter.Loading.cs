using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Loading tables. A table's code runs once from top to bottom, and goes on after an error.</summary>
internal sealed partial class Interpreter
{
    // Loading within a method takes more stack than other terms do.
    private const int NestingPerLoad = 8;

    private List<(NamedElement Element, int Offset)>? _forwardNames;
    private int _resumePosition;
    private int _errors;
    private bool _hasUnknownOperand;

    /// <summary>Runs the tables in order. Names in their packages are resolved at the end, so they may refer forward.</summary>
    public static void Load(Evaluation evaluation, IEnumerable<AcpiTable> tables, NamespaceNode scope)
    {
        var loaders = new List<Interpreter>();
        foreach (AcpiTable table in tables)
        {
            if (evaluation.Nesting == 0)
            {
                evaluation.Renewals = 0;
                evaluation.Renew();
            }

            if (IsLoaded(evaluation, table))
            {
                evaluation.Namespace.Host.Warn($"{table.Name} is already loaded");
                continue;
            }

            var loader = new Interpreter(evaluation, table, scope, method: null, new AmlValue[VariableCount]);
            evaluation.Namespace.LoadedTables.Add(table);
            loaders.Add(loader);
            loader.RunBlock(table.Bytes.Length);
        }

        loaders.ForEach(loader => loader.ResolveForwardNames());
    }

    private static bool IsLoaded(Evaluation evaluation, AcpiTable table)
    {
        evaluation.Work(evaluation.Namespace.LoadedTables.Count);
        return evaluation.Namespace.LoadedTables.Exists(loaded => loaded.Bytes.AsSpan().SequenceEqual(table.Bytes));
    }

    private int ReadPackageEnd()
    {
        int end = _reader.ReadPackageEnd();
        _resumePosition = Math.Max(_resumePosition, end);
        return end;
    }

    /// <summary>One scope may hold most of a table, so what is left of it in a truncated table is still loaded.</summary>
    private int ReadBlockEnd()
    {
        AmlReader ahead = _reader;
        if (_method is not null || ahead.Position + ahead.ReadLength() <= _table.Bytes.Length)
        {
            return ReadPackageEnd();
        }

        Warn("a block runs past the end of the table");
        _reader.Position = ahead.Position;
        return _resumePosition = _table.Bytes.Length;
    }

    /// <summary>
    /// Recovers as ACPICA does. It skips the statement's body, if it has one, and leftover operands run as statements.
    /// An unknown name may be a call with any number of arguments, so it costs the rest of the If or While around it.
    /// </summary>
    private Flow RunTableStatement(int blockEnd)
    {
        (int start, int nesting, int openLoops, int openConditionals, NamespaceNode scope) = (_reader.Position, _evaluation.Nesting, _openLoops, _openConditionals, _scope);
        _resumePosition = start + 1;

        // A loop or a method that has used up the limits must end, or it would only do so again.
        bool isOutermost = openLoops == 0 && _evaluation.CallDepth == 0;
        try
        {
            return RunStatement(blockEnd);
        }
        catch (AcpiException error) when (!_evaluation.IsExhausted || isOutermost)
        {
            Locate(error);
            Namespace.Host.Warn(error.Message);
        }

        bool abandons = _hasUnknownOperand && openConditionals > 0 && (Opcode)_table.Bytes[start] is not (Opcode.If or Opcode.While);
        (_evaluation.Nesting, _openLoops, _openConditionals, _scope, _hasUnknownOperand) = (nesting, openLoops, openConditionals, scope, false);
        _reader.Position = Math.Max(_reader.Position, _resumePosition);
        if (++_errors >= AmlLimits.ErrorsPerTable || (_evaluation.IsExhausted && ++_evaluation.Renewals >= AmlLimits.TimeoutsPerTable))
        {
            Warn("too many errors, so the rest of the table is skipped");
            return Flow.Return;
        }

        if (_evaluation.IsExhausted)
        {
            _evaluation.Renew();
        }

        return abandons ? Flow.Abandon : Flow.Next;
    }

    private NamespaceNode ReadOperandName()
    {
        _hasUnknownOperand = true;
        NamespaceNode node = Find(_reader.ReadName());
        _hasUnknownOperand = false;
        return node;
    }

    private void ResolveForwardNames()
    {
        int nesting = _evaluation.Nesting;
        foreach ((NamedElement element, int offset) in _forwardNames ?? [])
        {
            _statementStart = offset;
            try
            {
                Resolve(element);
            }
            catch (AcpiException error)
            {
                _evaluation.Nesting = nesting;
                Warn(error.Message);
                if (_evaluation.IsExhausted || ++_errors >= AmlLimits.ErrorsPerTable)
                {
                    return;
                }
            }
        }
    }

    private ulong LoadFromObject()
    {
        NamespaceNode source = Find(_reader.ReadName());
        byte[] bytes = source.Value.Object is OperationRegion region ? ReadTable(region) : _converter.ToBuffer(References.Read(_evaluation, source)).Bytes;
        var table = new AcpiTable(_evaluation.Join(bytes));
        table.Verify(Namespace.Host);
        return StoreInteger(Truth(LoadOnce(table, Namespace.Root)));
    }

    private byte[] ReadTable(OperationRegion region)
    {
        if (region.Space != RegionSpace.SystemMemory)
        {
            throw new AcpiException($"cannot load a table from {region}");
        }

        byte[] bytes = _evaluation.AllocateBytes(region.Read(Namespace.Handlers, AcpiTable.LengthOffset, sizeof(uint)));
        for (int offset = 0; offset < bytes.Length; offset++)
        {
            _evaluation.Work(1);
            bytes[offset] = (byte)region.Read(Namespace.Handlers, (ulong)offset, sizeof(byte));
        }

        return bytes;
    }

    private ulong LoadFromDirectory()
    {
        AcpiTable? table = FindTable();
        string rootPath = TextOperand();
        string parameterPath = TextOperand();
        AmlValue parameter = Operand();
        if (table is null)
        {
            return 0;
        }

        NamespaceNode root = rootPath.Length == 0 ? Namespace.Root : Find(rootPath, _scope);
        bool isLoaded = LoadOnce(table, root);
        if (isLoaded && parameterPath.Length > 0)
        {
            Store(new Target(Find(parameterPath, root)), parameter);
        }

        return Truth(isLoaded);
    }

    private AcpiTable? FindTable()
    {
        (string signature, string oemId, string oemTableId) = (TextOperand(), TextOperand().TrimEnd(), TextOperand().TrimEnd());
        return Namespace.Tables.FirstOrDefault(table => table.Signature == signature
            && (oemId.Length == 0 || table.OemId == oemId)
            && (oemTableId.Length == 0 || table.OemTableId == oemTableId));
    }

    private bool LoadOnce(AcpiTable table, NamespaceNode scope)
    {
        int loaded = Namespace.LoadedTables.Count;
        _evaluation.Nesting += NestingPerLoad;
        Load(_evaluation, [table], scope);
        _evaluation.Nesting -= NestingPerLoad;
        return Namespace.LoadedTables.Count > loaded;
    }
}
