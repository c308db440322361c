using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Launch;

/// <summary>The values of QEMU's <c>-accel</c>: which one this computer can run, and how one says that it cannot after all.</summary>
internal static partial class Accelerators
{
    /// <summary>Chooses for the launcher and for the tests, unless an option does.</summary>
    public const string Variable = "COSMOS_ACCEL";

    public const string Automatic = "auto";

    /// <summary>QEMU's own translator, which runs everywhere.</summary>
    public const string None = "tcg";

    private const int HypervisorPresentCapability = 0;

    public static string[] Names { get; } = [Automatic, "kvm", "whpx", "hvf", None];

    /// <param name="option">The value of <c>--accel</c>, if it was given.</param>
    /// <param name="isDebugging">Only the translator has any number of breakpoints, and steps without taking interrupts.</param>
    public static string Choose(string? option, bool isDebugging = false) => (option ?? Host.Variable(Variable)) switch
    {
        null or Automatic => isDebugging ? None : Best(),
        var name when Names.Contains(name) => name,
        var name => throw new LaunchException($"{Variable} is '{name}', but must be one of: {string.Join(", ", Names)}."),
    };

    /// <summary>Whether a line from QEMU says that the accelerator did not start, or has stopped the guest for good.</summary>
    public static bool IsFailure(string line) => Failure().IsMatch(line);

    /// <summary>On some virtual hosts /dev/kvm opens with neither VT-x nor AMD-V behind it, and runs no ordinary guest.</summary>
    public static bool CanUseKvm(string device, string processorList)
    {
        try
        {
            File.OpenHandle(device, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            return File.ReadLines(processorList).Any(HardwareVirtualization().IsMatch);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static string Best()
    {
        if (RuntimeInformation.OSArchitecture != Architecture.X64)
        {
            return None;
        }

        if (OperatingSystem.IsWindows())
        {
            return CanUseWhpx() ? "whpx" : None;
        }

        if (OperatingSystem.IsMacOS())
        {
            return CanUseHvf() ? "hvf" : None;
        }

        return CanUseKvm("/dev/kvm", "/proc/cpuinfo") ? "kvm" : None;
    }

    private static bool CanUseWhpx()
    {
        try
        {
            return WHvGetCapability(HypervisorPresentCapability, out int isPresent, sizeof(int), out _) == 0 && isPresent != 0;
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    private static bool CanUseHvf()
    {
        nuint size = sizeof(int);
        return ReadSystemValue("kern.hv_support", out int isSupported, ref size, 0, 0) == 0 && isSupported != 0;
    }

    [LibraryImport("WinHvPlatform.dll")]
    private static partial int WHvGetCapability(int code, out int value, int size, out int written);

    [LibraryImport("libc", EntryPoint = "sysctlbyname", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ReadSystemValue(string name, out int value, ref nuint size, nint newValue, nuint newSize);

    [GeneratedRegex(@"^flags\s*:.*\b(vmx|svm)\b")]
    private static partial Regex HardwareVirtualization();

    [GeneratedRegex("""
        KVM\ internal\ error | KVM:\ (entry\ failed|unknown\ exit) | kvm\ run\ failed | kvm_init_vcpu | kvm_\w+:\ Assertion
        | Could\ not\ access\ KVM | failed\ to\ initialize\ (kvm|whpx|hvf) | invalid\ accelerator | -accel\ (kvm|whpx|hvf):\ (?!warning)
        | WHPX:\ (Unexpected\ VP\ exit|No\ accelerator|Failed\ to\ (exec|emulate|create|setup))
        | Error:\ .*\bHV_[A-Z_]+ | Unimplemented\ handler
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Failure();
}
