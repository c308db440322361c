using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using CosmosKernel.Abi;

namespace CosmosKernel.Tests.Host.Processes;

/// <summary>Programs that have been built depend on these numbers, so the page that promises them is held against the code.</summary>
public class AbiTests
{
    [Fact]
    public void The_documented_calls_are_the_calls_of_ring_3()
    {
        IEnumerable<string> documented = Regex.Matches(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "system-calls.md")), @"(?m)^\| (\d+) \| `(\w+)`")
            .Select(row => $"{row.Groups[1]} {row.Groups[2]}");
        IEnumerable<string> nucleus = Enum.GetValues<NucleusCall>()
            .Where(call => call is < NucleusCall.MeasureLatency and not NucleusCall.ReadStatistics)
            .Select(call => $"{(long)call} {call}");
        Assert.Equal(nucleus.Concat(Enum.GetValues<ServiceCall>().Select(call => $"{(long)call} {call}")), documented);
    }

    [Theory]
    [InlineData(typeof(ThreadDescription), 24, "Entry 0, Argument 8, StackSize 16")]
    [InlineData(typeof(ProgramStatus), 32, "ProcessId 0, Cpus 4, MemoryLimit 8, MemoryAvailable 16, CpuTime 24")]
    [InlineData(typeof(FileInformation), 56, "Kind 0, Attributes 4, Length 8, Created 16, Modified 24, Accessed 32, Volume 40, Id 48")]
    [InlineData(typeof(DirectoryRecord), 1024, "Kind 0, NameLength 4, Name 8")]
    [InlineData(typeof(ChildDescription), 80, "Path 0, Arguments 16, Environment 32, Directory 48, Input 64, Output 68, Error 72")]
    [InlineData(typeof(ShellDescription), 64, "Command 0, Environment 16, Directory 32, Input 48, Output 52, Error 56")]
    [InlineData(typeof(VolumeInformation), 112, "Total 0, Free 8, Label 16, Format 48, UnixFormat 80")]
    [InlineData(typeof(TerminalInformation), 6, "Rows 0, Columns 2, HasKey 4")]
    [InlineData(typeof(PollRecord), 8, "Descriptor 0, Wanted 4, Found 6")]
    [InlineData(typeof(EventRecord), 16, "Tag 0, Found 8")]
    [InlineData(typeof(LaunchBlock), 8, "ArgumentsLength 0, EnvironmentLength 4")]
    [InlineData(typeof(RegisterFrame), 184, "R8 0, Rcx 112, FaultAddress 120, Vector 128, Rip 144, Flags 160, Rsp 168")]
    public void Records_keep_their_layout(Type record, int size, string offsets)
    {
        Assert.Equal(size, RuntimeHelpers.SizeOf(record.TypeHandle));
        IEnumerable<string> names = offsets.Split(", ").Select(field => field.Split(' ')[0]);
        Assert.Equal(offsets, string.Join(", ", names.Select(name => $"{name} {Marshal.OffsetOf(record, name)}")));
    }
}
