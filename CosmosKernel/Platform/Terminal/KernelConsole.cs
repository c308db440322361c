using CosmosKernel.Devices;
using CosmosKernel.Platform.Files;
using CosmosKernel.Terminal;

namespace CosmosKernel.Platform.Terminal;

/// <summary>The terminal behind the kernel's <see cref="Console"/>.</summary>
internal static class KernelConsole
{
    private static TerminalSession? _session;

    public static TerminalSession Session => _session ?? throw new InvalidOperationException("The console has not been started.");

    /// <summary>Starts the drivers and opens descriptors 0 to 2. It must come before any use of <see cref="Console"/>.</summary>
    public static void Start()
    {
        _session = ConsoleHardware.Start();
        var file = new TerminalFile(_session);
        for (int descriptor = 0; descriptor < DescriptorTable.StandardCount; descriptor++)
        {
            FileContext.Kernel.Descriptors.Inherit(descriptor, file);
        }
    }
}
