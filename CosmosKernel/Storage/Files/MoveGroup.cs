namespace CosmosKernel.Storage.Files;

/// <summary>
/// While one is open, its thread's renames may share their flushes: a volume takes each step for all of them, and then the next.
/// A power cut leaves each file under its old or its new name, whatever became of the others. Any other change ends the sharing.
/// No rename of a group may lead into a directory that another one moves.
/// </summary>
internal sealed class MoveGroup : IDisposable
{
    [ThreadStatic]
    private static MoveGroup? s_current;

    private readonly MoveGroup? _outer = s_current;

    public MoveGroup() => s_current = this;

    public static MoveGroup? Current => s_current;

    public void Dispose() => s_current = _outer;
}
