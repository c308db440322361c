using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>Words for the nucleus's refusals to make or change a process.</summary>
internal static class ProcessErrors
{
    public static FileSystemException NoMemory() => new(FileError.OutOfMemory, "There is not enough free memory for another program");

    /// <summary>Returns the result of a nucleus call on a process, or throws for its error.</summary>
    public static long Check(long result) => (NucleusError)result switch
    {
        >= 0 => result,
        NucleusError.OutOfMemory => throw NoMemory(),
        NucleusError.LimitReached => throw new FileSystemException(
            FileError.WouldBlock, $"No more than {ProgramLayout.MaxProcesses} programs can run at once"),
        _ => throw new FileSystemException(FileError.NoSuchProcess, "The process has ended"),
    };
}
