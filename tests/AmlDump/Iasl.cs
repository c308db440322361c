using System.Diagnostics;

namespace AmlDump;

/// <summary>ACPICA's ASL compiler.</summary>
internal static class Iasl
{
    /// <summary>Where the build puts the ASL tests.</summary>
    public static string SourceFolder => Path.Combine(AppContext.BaseDirectory, "Asl");

    public static bool IsInstalled => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "iasl.exe" : "iasl")));

    /// <summary>Compiles a definition block's terms as they stand: nothing is folded, and faulty code is let through.</summary>
    public static byte[] Compile(string terms, int revision = 2, string signature = "DSDT") =>
        CompileFile($"DefinitionBlock (\"\", \"{signature}\", {revision}, \"COSMOS\", \"TEST\", 1) {{ {terms}\n}}");

    /// <summary>The same for a whole source file.</summary>
    public static byte[] CompileFile(string text)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("asl");
        try
        {
            string source = Path.Combine(folder.FullName, "table.asl");
            File.WriteAllText(source, text);
            var start = new ProcessStartInfo("iasl", ["-oa", "-f", "-ve", source])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            using Process compiler = Process.Start(start)!;
            Task<string> errors = compiler.StandardError.ReadToEndAsync();
            string messages = compiler.StandardOutput.ReadToEnd() + errors.Result;
            compiler.WaitForExit();
            string table = Path.ChangeExtension(source, "aml");
            if (!File.Exists(table) || messages.Contains("syntax error", StringComparison.Ordinal))
            {
                throw new InvalidDataException(messages);
            }

            return File.ReadAllBytes(table);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
