using System.Runtime.InteropServices;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class LlvmLocatorTests
{
    private const string Studio = @"C:\Program Files\Microsoft Visual Studio\18\Community\VC\Tools\Llvm\x64\bin";

    [Theory]
    [InlineData("/usr/bin/clang-9 /usr/bin/clang /usr/bin/clang-18", "/usr/bin/clang")]
    [InlineData("/usr/bin/clang-9 /usr/bin/clang-18 /usr/bin/clang-format-19 /usr/bin/clang++", "/usr/bin/clang-18")]
    [InlineData("/usr/bin/clang /opt/bin/clang-14", "/opt/bin/clang-14")]
    [InlineData("/usr/lib/llvm-17/bin/clang /usr/lib/llvm-18/bin/clang", "/usr/lib/llvm-18/bin/clang")]
    public void On_Linux_the_path_comes_first_and_then_the_newest_version(string files, string expected) =>
        Assert.Equal(new Llvm(expected, "/usr/bin/ld.lld-14"), Locator(OSPlatform.Linux, [.. files.Split(' '), "/usr/bin/ld.lld-14"]).Find(null));

    [Theory]
    [InlineData(@"D:\Мои программы\bin")]
    [InlineData(@"C:\Program Files\LLVM\bin")]
    [InlineData(Studio)]
    [InlineData(@"C:\Program Files (x86)\Microsoft Visual Studio\2022\BuildTools\VC\Tools\Llvm\bin")]
    [InlineData(@"E:\VS\VC\Tools\Llvm\x64\bin")]
    public void On_Windows_the_installers_folders_are_searched(string folder) => Assert.Equal(
        new Llvm($@"{folder}\Clang.EXE", $@"{folder}\ld.lld.exe"),
        Locator(OSPlatform.Windows, $@"{folder}\clang-cl.exe", $@"{folder}\Clang.EXE", $@"{folder}\ld.lld.exe").Find(null));

    [Theory]
    [InlineData("/my/llvm")]
    [InlineData("/my/llvm/bin/")]
    public void A_chosen_folder_wins(string chosen) => Assert.Equal(
        "/my/llvm/bin/clang",
        Locator(OSPlatform.Linux, "/usr/bin/clang", "/my/llvm/bin/clang", "/my/llvm/bin/ld.lld").Find(chosen).Clang);

    [Fact]
    public void A_wrong_choice_is_not_passed_over() => Assert.Contains(
        "clang is not in '/typo'",
        Assert.Throws<BuildException>(() => Locator(OSPlatform.Linux, "/usr/bin/clang", "/usr/bin/ld.lld").Find("/typo")).Message);

    [Theory]
    [InlineData("LINUX", "apt-get install clang lld")]
    [InlineData("WINDOWS", "winget install LLVM.LLVM")]
    [InlineData("OSX", "brew install")]
    public void A_missing_tool_is_one_line_that_says_how_to_get_it(string system, string advice) => Assert.Matches(
        $"^CosmosKernel: error COSMOS0001: LLVM's clang was not found: .*{advice}.*$",
        Assert.Throws<BuildException>(() => Locator(OSPlatform.Create(system)).Find(null)).Message);

    private static LlvmLocator Locator(OSPlatform system, params string[] files)
    {
        bool windows = system == OSPlatform.Windows;
        char separator = windows ? '\\' : '/';
        var variables = new Dictionary<string, string>
        {
            ["PATH"] = windows ? @"C:\Windows;;""D:\Мои программы\bin""" : "/opt/bin:/usr/bin",
            ["ProgramFiles"] = @"C:\Program Files",
            ["ProgramFiles(x86)"] = @"C:\Program Files (x86)",
        };
        IEnumerable<string> List(string folder) => files
            .Where(file => file.StartsWith(folder.TrimEnd(separator) + separator, StringComparison.Ordinal))
            .Select(file => file[folder.Length..].TrimStart(separator).Split(separator)[0]);
        return new LlvmLocator(new ToolEnvironment(system, variables.GetValueOrDefault, List, @"E:\VS"));
    }
}
