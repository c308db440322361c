using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>
/// The processes that one has started, until it has taken their exit codes. This is all that a child keeps of its parent, so a line of
/// descendants keeps no dead ancestors.
/// </summary>
internal sealed class Children(int parentId, SignalBox parentSignals, MemoryAccount account)
{
    public const int Any = -1;

    private const int CostOfChild = 64;

    private readonly Lock _lock = new();

    // The code is null until the child has ended.
    private readonly Dictionary<int, int?> _exitCodes = [];
    private bool _isClosed;

    public int ParentId => parentId;

    public void Add(int child)
    {
        lock (_lock)
        {
            if (_isClosed)
            {
                throw new FileSystemException(FileError.Canceled, "The parent has ended");
            }

            if (_exitCodes.Count == ProgramLayout.MaxProcesses)
            {
                string limit = $"no more than {ProgramLayout.MaxProcesses} children whose exit codes it has not taken";
                throw new FileSystemException(FileError.WouldBlock, $"A program can have {limit}");
            }

            _exitCodes.EnsureCapacity(_exitCodes.Count + 1);
            account.Charge(CostOfChild);
            _exitCodes.Add(child, null);
        }
    }

    public void Forget(int child)
    {
        lock (_lock)
        {
            if (_exitCodes.Remove(child))
            {
                account.Refund(CostOfChild);
            }
        }
    }

    public void MarkEnded(int child, int exitCode)
    {
        lock (_lock)
        {
            if (!_exitCodes.ContainsKey(child))
            {
                return;
            }

            _exitCodes[child] = exitCode;
        }

        parentSignals.TryDeliver(Signal.ChildEnded);
    }

    public bool Contains(int id)
    {
        lock (_lock)
        {
            return _exitCodes.ContainsKey(id);
        }
    }

    /// <summary>Returns the id of that child, or of any, if it has ended; otherwise 0.</summary>
    public int FindEnded(int id, bool forget, out int exitCode)
    {
        lock (_lock)
        {
            foreach ((int child, int? code) in _exitCodes)
            {
                if (code is not null && (id == Any || id == child))
                {
                    exitCode = code.Value;
                    if (forget)
                    {
                        Forget(child);
                    }

                    return child;
                }
            }

            exitCode = 0;
            return 0;
        }
    }

    /// <summary>For a parent that has ended.</summary>
    public void Close()
    {
        lock (_lock)
        {
            _isClosed = true;
            account.Refund(_exitCodes.Count * CostOfChild);
            _exitCodes.Clear();
        }
    }
}
