using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>The processes that one has started, until it has taken their exit codes.</summary>
internal sealed class Children
{
    public const int Any = -1;

    private readonly Lock _lock = new();

    // Null until the child has ended.
    private readonly Dictionary<int, int?> _exitCodes = [];

    public void Add(UserProcess child)
    {
        lock (_lock)
        {
            if (_exitCodes.Count == ProgramLayout.MaxProcesses)
            {
                throw new FileSystemException(FileError.WouldBlock, $"A program can have no more than {ProgramLayout.MaxProcesses} children whose exit codes it has not taken");
            }

            _exitCodes.Add(child.Id, null);
        }
    }

    public void Forget(UserProcess child)
    {
        lock (_lock)
        {
            _exitCodes.Remove(child.Id);
        }
    }

    public void MarkEnded(UserProcess child)
    {
        lock (_lock)
        {
            if (_exitCodes.ContainsKey(child.Id))
            {
                _exitCodes[child.Id] = child.ExitCode;
            }
        }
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
            if (id != Any && !_exitCodes.ContainsKey(id))
            {
                throw new FileSystemException(ProcessErrors.NoChild, $"Process {id} is not a child of this one");
            }

            foreach ((int child, int? code) in _exitCodes)
            {
                if (code is not null && (id == Any || id == child))
                {
                    exitCode = code.Value;
                    _ = forget && _exitCodes.Remove(child);
                    return child;
                }
            }

            exitCode = 0;
            return 0;
        }
    }
}
