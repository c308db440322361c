using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Aml;

/// <summary>
/// One activation of a method, or of a table's own code. It runs the bytes as they stand, because how they parse depends on
/// the namespace at that moment: only a method's declaration tells how many arguments follow its name.
/// This part has calls and control flow.
/// </summary>
internal sealed partial class Interpreter
{
    private const int FirstArgument = Opcode.Arg0 - Opcode.Local0;
    private const int VariableCount = Opcode.Arg6 - Opcode.Local0 + 1;

    private readonly Evaluation _evaluation;
    private readonly AmlConverter _converter;
    private readonly AcpiTable _table;
    private readonly AmlValue[] _variables;

    // Both are null for a table's own code.
    private readonly NamespaceNode? _methodNode;
    private readonly AmlMethod? _method;

    private AmlReader _reader;
    private NamespaceNode _scope;
    private int _statementStart;
    private int _openLoops;
    private int _openConditionals;
    private bool _skipsElse;

    // What Return has given, or else the latest operator or predicate, since firmware often leaves the Return out.
    private AmlValue _latestValue;
    private bool _hasReturned;
    private List<NamespaceNode>? _temporaries;

    private Interpreter(Evaluation evaluation, AcpiTable table, NamespaceNode scope, AmlMethod? method, AmlValue[] variables)
    {
        _evaluation = evaluation;
        _converter = evaluation.Converter;
        _table = table;
        _scope = scope;
        _method = method;
        _methodNode = method is null ? null : scope;
        _variables = variables;
        _statementStart = method?.Start ?? AcpiTable.HeaderLength;
        _reader = new AmlReader(table.Bytes, _statementStart);
    }

    private AcpiNamespace Namespace => _evaluation.Namespace;

    /// <summary>Runs a method or reads an object, and returns data that AML cannot change any more.</summary>
    public static AmlValue Evaluate(Evaluation evaluation, NamespaceNode node, ReadOnlySpan<AmlValue> arguments)
    {
        var method = node.Value.Object as AmlMethod;
        if (arguments.Length < method?.ArgumentCount)
        {
            string noun = method.ArgumentCount == 1 ? "argument" : "arguments";
            throw new AcpiException($"{node} takes {method.ArgumentCount} {noun}, not {arguments.Length}");
        }

        // Firmware sometimes declares fewer arguments than the specification passes.
        var variables = new AmlValue[VariableCount];
        for (int index = 0; index < method?.ArgumentCount; index++)
        {
            AmlValue argument = arguments[index];
            variables[FirstArgument + index] = argument.IsInteger
                ? argument.Integer & evaluation.Converter.Ones
                : evaluation.Copy(argument);
        }

        AmlValue result = method is null ? References.Read(evaluation, node) : Call(evaluation, node, method, variables, isOutermost: true);
        return References.Export(evaluation, References.Follow(evaluation, result));
    }

    private static AmlValue Call(Evaluation evaluation, NamespaceNode node, AmlMethod method, AmlValue[] variables, bool isOutermost)
    {
        if (method.BuiltIn is { } builtIn)
        {
            return builtIn(variables[FirstArgument]);
        }

        var activation = new Interpreter(evaluation, method.Table!, node, method, variables);
        activation.RunMethod(method);
        AmlValue result = activation._latestValue;
        if (!isOutermost)
        {
            return result.IsNothing ? 0UL : result;
        }

        // Following a reference that is only left over could read a field, or fail.
        return result.Type == AmlType.Reference && !activation._hasReturned ? default : result;
    }

    private AmlValue Invoke(NamespaceNode node, AmlMethod method)
    {
        var variables = new AmlValue[VariableCount];
        Span<AmlValue> arguments = variables.AsSpan(FirstArgument, method.ArgumentCount);
        foreach (ref AmlValue argument in arguments)
        {
            argument = Term();
        }

        foreach (ref AmlValue argument in arguments)
        {
            argument = ValueOf(argument);
        }

        if (_evaluation.CallDepth >= AmlLimits.CallDepth)
        {
            throw new AcpiException(AmlError.CallDepth, $"calls nest deeper than the limit of {AmlLimits.CallDepth}");
        }

        return Call(_evaluation, node, method, variables, isOutermost: false);
    }

    private void RunMethod(AmlMethod method)
    {
        HeldLocks locks = _evaluation.Locks;
        int outerSyncLevel = locks.SyncLevel;
        bool isSerialized = false;
        _evaluation.CallDepth++;
        try
        {
            isSerialized = method.IsSerialized && locks.Acquire(method.Mutex, timeout: null);
            RunBlock(method.End);
        }
        catch (AcpiException error) when (Locate(error))
        {
            throw;
        }
        finally
        {
            _evaluation.CallDepth--;
            RemoveTemporaries();
            if (isSerialized)
            {
                locks.Drop(method.Mutex);
                locks.SyncLevel = outerSyncLevel;
            }
        }
    }

    /// <summary>An exception filter that never catches: rethrowing at each level of a deep recursion would take more stack.</summary>
    private bool Locate(AcpiException error)
    {
        error.Location ??= Location();
        return false;
    }

    private string Location() => $"{_table.Name} at 0x{_statementStart:X}" + (_methodNode is null ? "" : $", in {_methodNode}");

    private void Warn(string message) => Namespace.Host.Warn($"{Location()}: {message}");

    private Flow RunBlock(int end)
    {
        _evaluation.Enter();
        Flow flow = Flow.Next;
        while (flow == Flow.Next && _reader.Position < end)
        {
            flow = RunAnyStatement(end);
        }

        // A last term that overruns its block is not read twice.
        _reader.Position = Math.Max(_reader.Position, end);
        _evaluation.Leave();
        return flow;
    }

    private Flow RunAnyStatement(int blockEnd) => _method is null ? RunTableStatement(blockEnd) : RunStatement(blockEnd);

    private Flow RunStatement(int blockEnd)
    {
        _statementStart = _reader.Position;
        _evaluation.Work(1);
        Opcode opcode = _reader.ReadOpcode();
        switch (opcode)
        {
            case Opcode.If:
                return RunIf();
            case Opcode.Else:
                return RunElse();
            case Opcode.While:
                return RunWhile();
            case Opcode.Break or Opcode.Continue:
                return LeaveLoopBody(opcode);
            case Opcode.Return:
                _latestValue = _reader.Position < blockEnd ? ValueOf(Term()) : default;
                _hasReturned = true;
                return Flow.Return;
            case Opcode.Noop or Opcode.BreakPoint or (>= Opcode.Local0 and <= Opcode.Arg6):
                return Flow.Next;
            case Opcode.Scope or Opcode.Device or Opcode.Processor or Opcode.PowerResource or Opcode.ThermalZone:
                return RunScope(opcode);
            case >= Opcode.Store and <= Opcode.Xor:
                Operation(opcode);
                return Flow.Next;
            default:
                if (!TryDeclare(opcode) && !TryRunAction(opcode))
                {
                    Expression(opcode);
                }

                return Flow.Next;
        }
    }

    private Flow RunIf()
    {
        // If the predicate fails, neither branch runs.
        _skipsElse = true;
        int end = ReadBlockEnd();
        bool isTaken = Predicate();
        Flow flow = isTaken ? RunConditional(end) : Flow.Next;
        _skipsElse = isTaken;
        _reader.Position = end;
        return flow == Flow.Abandon ? Flow.Next : flow;
    }

    /// <summary>It belongs to the latest If, even when firmware puts other terms between them.</summary>
    private Flow RunElse()
    {
        int end = ReadBlockEnd();
        Flow flow = _skipsElse ? Flow.Next : RunBlock(end);
        _reader.Position = end;
        return flow;
    }

    private Flow RunWhile()
    {
        int start = _statementStart;
        int end = ReadPackageEnd();
        int predicate = _reader.Position;
        Flow flow = Flow.Next;
        _openLoops++;
        while (flow is Flow.Next or Flow.Continue)
        {
            _statementStart = start;
            _resumePosition = end;
            _reader.Position = predicate;
            _evaluation.Work(1);
            flow = Predicate() ? RunConditional(end) : Flow.Break;
        }

        _openLoops--;
        _reader.Position = end;
        return flow == Flow.Return ? flow : Flow.Next;
    }

    private Flow RunConditional(int end)
    {
        _openConditionals++;
        Flow flow = RunBlock(end);
        _openConditionals--;
        return flow;
    }

    private bool Predicate()
    {
        ulong value = IntegerOperand();
        _latestValue = value;
        return value != 0;
    }

    private Flow LeaveLoopBody(Opcode opcode)
    {
        if (_openLoops == 0)
        {
            throw new AcpiException(AmlError.NoLoop, $"{opcode} stands outside a While");
        }

        return opcode == Opcode.Break ? Flow.Break : Flow.Continue;
    }

    private AcpiException Misplaced(Opcode opcode)
    {
        string problem = Enum.IsDefined(opcode) ? $"{opcode} is not allowed" : $"unknown opcode 0x{(int)opcode:X2}";
        return new AcpiException(AmlError.BadOpcode, $"{problem} at 0x{_reader.Position - 1:X}");
    }
}
