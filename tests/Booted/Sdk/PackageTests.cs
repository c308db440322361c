namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>Packages and a framework that have branches for Windows and can reach the network, with no setting for either.</summary>
public sealed class PackageTests
{
    private const string Project = """
        <Project Sdk="CosmosKernel.Sdk/0.1.0">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <CosmosOutput>Program</CosmosOutput>
            <ImplicitUsings>enable</ImplicitUsings>
          </PropertyGroup>
          <ItemGroup>
            <FrameworkReference Include="Microsoft.AspNetCore.App" />
            <PackageReference Include="Serilog" Version="4.4.0" />
            <PackageReference Include="Serilog.Sinks.Console" Version="6.1.1" />
            <PackageReference Include="Newtonsoft.Json" Version="13.0.4" />
            <PackageReference Include="BouncyCastle.Cryptography" Version="2.4.0" />
            <!-- What an SDK with a later patch would choose. -->
            <KnownILCompilerPack Update="Microsoft.DotNet.ILCompiler" ILCompilerPackVersion="10.0.999" />
          </ItemGroup>
        </Project>
        """;

    private const string Source = """
        using System.Runtime.InteropServices;
        using Microsoft.Extensions.Logging;
        using Serilog;

        Try(() => Native.Elsewhere());
        Try(() => Native.OnWindows());
        Try(() => Native.Placeholder());
        Try(() => Native.strlen("four"));
        Try(() => System.Xml.Linq.XDocument.Parse("<a/>"));
        Try(() => new Newtonsoft.Json.JsonTextReader(new StringReader("42")).ReadAsInt32());
        Try(() => new Org.BouncyCastle.Crypto.Digests.Sha256Digest().GetType().Assembly.GetName().Name!);
        Try(() => System.Security.Cryptography.SHA256.HashData("abc"u8)[0]);
        new LoggerConfiguration().WriteTo.Console(outputTemplate: "{Message}{NewLine}").CreateLogger().Information("Serilog {N}", 1);
        using ILoggerFactory logging = LoggerFactory.Create(builder => builder.AddSimpleConsole());
        logging.CreateLogger("app").LogInformation("Logging {N}", 2);

        static void Try(Func<object> call)
        {
            try { Console.WriteLine(call()); } catch (Exception failure) { Console.WriteLine(failure.GetType().Name); }
        }

        static class Native
        {
            [DllImport("libother", EntryPoint = "getpid")] public static extern int Elsewhere();
            [DllImport("kernel32.dll", EntryPoint = "getpid")] public static extern int OnWindows();
            [DllImport("libc", EntryPoint = "__getdelim")] public static extern int Placeholder();
            [DllImport("libc.so.6")] public static extern nint strlen(string text);
        }
        """;

    [Fact]
    public void They_build_and_run_and_only_the_programs_own_missing_imports_are_reported()
    {
        using var user = new UserFolder();
        Directory.CreateDirectory(user.PathOf("app"));
        File.WriteAllText(user.PathOf("app", "app.csproj"), Project);
        File.WriteAllText(user.PathOf("app", "Program.cs"), Source);

        string[] warnings = [.. user.Dotnet("build", "app").Split('\n').Where(line => line.Contains("COSMOS")).Distinct()];
        Assert.Collection(
            warnings,
            first => Assert.Contains("Program.cs(5): warning COSMOS0104: Native.Elsewhere needs the native library 'libother'", first),
            second => Assert.Contains("Program.cs(7): warning COSMOS0104: Native.Placeholder needs '__getdelim' of libc", second));

        using var disk = new ScratchDisk();
        disk.AddPrograms(("app", File.ReadAllBytes(user.PathOf("app", "bin", "Debug", "net10.0", "app"))));
        using var machine = Machine.Boot(new() { Disks = [disk.Path] });
        string output = machine.Run("app");
        Assert.StartsWith("DllNotFoundException\nDllNotFoundException\nEntryPointNotFoundException\n4\n<a />\n42\n", output);
        Assert.Contains("\nBouncyCastle.Cryptography\n186\nSerilog 1\n", output);
        Assert.Contains("Logging 2", output);
    }
}
