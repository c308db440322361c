using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Processes;

/// <summary>The ring-3 processes that have not ended.</summary>
internal static class ProcessList
{
    private static readonly Lock ListLock = new();
    private static readonly Dictionary<int, UserProcess> ById = new(ProgramLayout.MaxProcesses);

    public static UserProcess[] All
    {
        get
        {
            lock (ListLock)
            {
                return [.. ById.Values];
            }
        }
    }

    /// <summary>Has the nucleus make a process, and lists the managed half that is made for its id.</summary>
    public static UserProcess Add(Func<int, UserProcess> create)
    {
        int id = (int)ProcessErrors.Check(NucleusGate.Call(NucleusCall.CreateProcess));
        try
        {
            UserProcess process = create(id);
            lock (ListLock)
            {
                ById.Add(id, process);
            }

            return process;
        }
        catch (OutOfMemoryException)
        {
            NucleusGate.Call(NucleusCall.KillProcess, id);
            throw;
        }
    }

    public static UserProcess? Find(long id)
    {
        lock (ListLock)
        {
            return id == (int)id ? ById.GetValueOrDefault((int)id) : null;
        }
    }

    public static UserProcess? Remove(int id)
    {
        lock (ListLock)
        {
            return ById.Remove(id, out UserProcess? process) ? process : null;
        }
    }
}
