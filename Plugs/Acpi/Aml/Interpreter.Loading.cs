using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Loading tables. A table's code runs once from top to bottom, and goes on after an error.</summary>
internal sealed partial class Interpreter
{
    private List<(NamedElement Element, int Offset)>? _forwardNames;
    private List<OperationRegion>? _newRegions;
    private int _resumePosition;
    private int _errors;

    // Whether the firmware lists the table, or else running code loads it.
    private bool _isListed;
    private bool _hasUnknownOperand;

    /// <summary>Runs the tables in order. Names in their packages are resolved at the end, so they may refer forward.</summary>
    public static void Load(Evaluation evaluation, IEnumerable<AcpiTable> tables, NamespaceNode scope)
    {
        var loaders = new List<Interpreter>();
        foreach (AcpiTable table in tables)
        {
            bool isListed = evaluation.Nesting == 0;
            if (isListed)
            {
                evaluation.Renewals = 0;
                evaluation.Renew();
            }

            if (!IsLoaded(evaluation, table))
            {
                evaluation.Namespace.LoadedTables.Add(table);
            }
            else if (isListed)
            {
                evaluation.Namespace.Host.Warn($"{table.Name} is already loaded");
                continue;
            }

            var loader = new Interpreter(evaluation, table, scope, method: null, new AmlValue[VariableCount]) { _isListed = isListed };
            loaders.Add(loader);
            loader.RunBlock(table.Bytes.Length);
        }

        loaders.ForEach(loader => loader.ResolveForwardNames());
        RegionAnnouncer.ConnectNew(evaluation.Namespace, loaders.SelectMany(loader => loader._newRegions ?? []));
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
        int start = _reader.Position;
        int nesting = _evaluation.Nesting;
        int openLoops = _openLoops;
        int openConditionals = _openConditionals;
        NamespaceNode scope = _scope;
        _resumePosition = start + 1;

        // A loop, a method or a Load that has used up the limits must end, or it would only do so again.
        bool isOutermost = openLoops == 0 && _isListed;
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
        _evaluation.Nesting = nesting;
        _openLoops = openLoops;
        _openConditionals = openConditionals;
        _scope = scope;
        _hasUnknownOperand = false;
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
}
