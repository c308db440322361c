using CosmosKernel.Acpi.Aml;

namespace CosmosKernel.Acpi.Regions;

/// <summary>Spans a field access: holds the global lock if asked to, and counts as nesting, since fields build on fields.</summary>
internal readonly ref struct FieldHold
{
    private readonly Evaluation _evaluation;
    private readonly bool _isLocked;

    public FieldHold(Evaluation evaluation, FieldAccess access)
    {
        _evaluation = evaluation;
        _isLocked = access.NeedsGlobalLock;
        evaluation.Enter();
        if (_isLocked)
        {
            evaluation.Locks.Take(evaluation.Namespace.GlobalLock, timeout: null);
        }
    }

    public void Dispose()
    {
        _evaluation.Leave();
        if (_isLocked)
        {
            _evaluation.Locks.Drop(_evaluation.Namespace.GlobalLock);
        }
    }
}
