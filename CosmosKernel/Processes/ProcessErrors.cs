using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>The failures that concern processes, with the Linux numbers that a program gets for them.</summary>
internal static class ProcessErrors
{
    public const FileError NoSuchProcess = (FileError)3;
    public const FileError ArgumentsTooLong = (FileError)7;
    public const FileError NotAProgram = (FileError)8;
    public const FileError NoChild = (FileError)10;
    public const FileError BadAddress = (FileError)14;
    public const FileError NotATerminal = (FileError)25;
    public const FileError NoSuchCall = (FileError)38;

    /// <summary>Returns the result of a nucleus call on a process, or throws for its error.</summary>
    public static long Check(long result) => (NucleusError)result switch
    {
        >= 0 => result,
        NucleusError.OutOfMemory => throw new FileSystemException(FileError.OutOfMemory, "There is not enough free memory for another program"),
        NucleusError.LimitReached => throw new FileSystemException(FileError.WouldBlock, $"No more than {ProgramLayout.MaxProcesses} programs can run at once"),
        _ => throw new FileSystemException(NoSuchProcess, "The process has ended"),
    };
}
