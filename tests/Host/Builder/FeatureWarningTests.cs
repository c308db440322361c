using CosmosKernel.Builder.Imports;
using CosmosKernel.Builder.Metadata;
using Microsoft.CodeAnalysis;
using Mono.Cecil;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class FeatureWarningTests : IDisposable
{
    /// <summary>Stands in for the class library and for a package.</summary>
    private const string Library = """
        namespace System.Security.Cryptography
        {
            public class DSA { public static void Create() { } public static void Describe() { } }
            public class DSAOpenSsl;
            public class Parser { public static void Parse() => DSA.Create(); }
        }
        """;

    private const string Helpers = """
        [DllImport("libgone")] static extern void Gone();
        [DllImport("kernel32.dll")] static extern void Sleep();
        [DllImport("libc")] static extern void ptrace();
        static void Helper() => Gone();
        static void Add<T>() { }
        class Service { public override string ToString() { Gone(); return ""; } }
        """;

    private const string Crypto = "System.Security.Cryptography";

    private static readonly NativeImport Witness = new("libSystem.Native", "CryptoNative_DsaGenerateKey", Crypto, 0);

    private readonly Workshop _workshop = new();

    public void Dispose() => _workshop.Dispose();

    [Fact]
    public void A_feature_gives_one_warning_at_its_first_use() => Assert.Equal(
        "Kernel.cs(3): warning COSMOS0104: System.Security.Cryptography.DSA.Create needs DSA, which CosmosKernel lacks. "
        + "It will throw at run time.",
        Assert.Single(Warnings($"{Crypto}.DSA.Describe();\n{Crypto}.DSA.Create();\nnew {Crypto}.DSAOpenSsl();")));

    [Fact]
    public void A_feature_that_is_there_gives_none() => Assert.Empty(Warnings($"{Crypto}.DSA.Create();", hasFeature: true));

    [Theory]
    [InlineData("Helper();", "library 'libgone'")]
    [InlineData("Action later = () => Gone(); later();", "library 'libgone'")]
    [InlineData("async System.Threading.Tasks.Task Run() => Gone(); Run();", "library 'libgone'")]
    [InlineData("Add<Service>();", "library 'libgone'")]
    [InlineData("try { Sleep(); } finally { Gone(); }", "library 'libgone'")]
    [InlineData("if (OperatingSystem.IsWindows()) Sleep(); else Gone();", "library 'libgone'")]
    [InlineData("if (OperatingSystem.IsWindows() || flag) Gone();", "library 'libgone'")]
    [InlineData("if (RuntimeInformation.IsOSPlatform(OSPlatform.Linux)) ptrace();", "'ptrace' of libc")]
    public void What_the_users_code_reaches_is_reported(string code, string missing) => Assert.All(
        Enum.GetValues<OptimizationLevel>(), level => Assert.Contains(missing, Assert.Single(Warnings(code, level))));

    [Theory]
    [InlineData($"{Crypto}.Parser.Parse();")]
    [InlineData("Sleep();")]
    [InlineData("if (OperatingSystem.IsMacOS()) Helper();")]
    [InlineData("if (OperatingSystem.IsWindows() && flag) Gone();")]
    [InlineData("if (!OperatingSystem.IsWindows()) return; Gone();")]
    [InlineData("if (RuntimeInformation.IsOSPlatform(OSPlatform.OSX)) ptrace();")]
    public void Other_systems_and_the_insides_of_libraries_are_not(string code) =>
        Assert.All(Enum.GetValues<OptimizationLevel>(), level => Assert.Empty(Warnings(code, level)));

    private string[] Warnings(string code, OptimizationLevel level = OptimizationLevel.Release, bool hasFeature = false)
    {
        AssemblySet assemblies = _workshop
            .Compile("Library", Library)
            .Compile("Kernel", $"class Program {{ static void Start(bool flag) {{\n{code} }}\n{Helpers} }}", level)
            .Open();
        ModuleDefinition kernel = assemblies.Own.First();
        kernel.EntryPoint = kernel.GetType("Program").Methods.Single(method => method.Name == "Start");
        IEnumerable<NativeImport> own = new AssemblyIndex(assemblies.Paths.Take(1)).Imports;
        var warnings = new FeatureWarnings([.. hasFeature ? own : own.Append(Witness)], [], []);
        return [.. warnings.Find([kernel]).Select(warning => warning.AsWarning())];
    }
}
