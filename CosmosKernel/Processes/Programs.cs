using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Processes.Ports;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>Runs ring-3 programs from a kernel.</summary>
public static class Programs
{
    /// <summary>
    /// Runs a program on the console, with the kernel's environment and working directory, until it and its children have ended.
    /// </summary>
    /// <param name="path">The program's file, such as <c>/bin/hello</c>.</param>
    /// <param name="arguments">What its <c>Main</c> receives.</param>
    /// <param name="ports">The I/O ports that it may use, such as <c>0x70-0x71</c>.</param>
    /// <param name="cancellation">Kills it.</param>
    /// <returns>Its exit code: 128 plus a signal's number if it did not end by itself. A fault is described on the error stream.</returns>
    /// <exception cref="IOException">The file cannot be read or is no program, or a driver owns one of the ports.</exception>
    /// <exception cref="FormatException">The ports are not a list of numbers and ranges.</exception>
    public static int Run(
        string path, IEnumerable<string>? arguments = null, string? ports = null, CancellationToken cancellation = default)
    {
        DescriptorTable descriptors = FileContext.Kernel.Descriptors;
        VirtualPath directory = FileContext.Kernel.WorkingDirectory;
        using FileLease input = descriptors.Lease(0), output = descriptors.Lease(1), error = descriptors.Lease(2);
        var launch = new Launch(directory.Resolve(path), [path, .. arguments ?? []], [input.File, output.File, error.File])
        {
            Environment = Launch.KernelEnvironment(),
            Directory = directory,
            Ports = ports is null ? PortSet.Empty : PortSet.Parse(ports),
        };
        var job = ProcessGroup.Start(launch, job: cancellation);
        using (cancellation.Register(() => job.Send(Signal.Kill)))
        {
            return job.WaitInForeground(KernelConsole.Session);
        }
    }
}
