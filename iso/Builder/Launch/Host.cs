namespace CosmosKernel.Builder.Launch;

/// <summary>What differs between the computers that launch a machine.</summary>
internal static class Host
{
    public static bool HasDisplay => OperatingSystem.IsWindows()
        || (OperatingSystem.IsMacOS() ? !IsSet("SSH_CONNECTION") : IsSet("DISPLAY") || IsSet("WAYLAND_DISPLAY"));

    public static string InstallCommand(string apt, string brew, string winget) =>
        OperatingSystem.IsWindows() ? $"winget install {winget}"
        : OperatingSystem.IsMacOS() ? $"brew install {brew}"
        : $"sudo apt-get install {apt}";

    /// <summary>The folders under Windows's two Program Files whose names match, the newest version first.</summary>
    public static string[] ProgramFolders(string pattern, string parent = "") =>
    [
        .. ((string[])["ProgramFiles", "ProgramFiles(x86)"])
            .Select(Environment.GetEnvironmentVariable)
            .OfType<string>()
            .Select(root => Path.Combine(root, parent))
            .Where(Directory.Exists)
            .SelectMany(root => Directory.GetDirectories(root, pattern).OrderDescending()),
    ];

    public static string? RegistryValue(string key, string name) =>
        OperatingSystem.IsWindows() ? Microsoft.Win32.Registry.GetValue($@"HKEY_LOCAL_MACHINE\{key}", name, null) as string : null;

    public static bool IsSamePath(string one, string other) =>
        one.Equals(other, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>What is left of a path whichever code page and separators a hypervisor's tool prints it with.</summary>
    public static string Skeleton(string path) => string.Concat(path.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    /// <summary>An environment variable, unless it is missing or empty.</summary>
    public static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is [_, ..] value ? value : null;

    private static bool IsSet(string variable) => Variable(variable) is not null;
}
