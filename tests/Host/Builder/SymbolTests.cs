using System.Text;
using CosmosKernel.Builder.Symbols;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class SymbolTests
{
    private static readonly Demangler Names = new(
    [
        ("CosmosKernel.Nucleus", "CosmosKernel.Nucleus.Guard"),
        ("System.Private.CoreLib", "System.Collections.Generic.List`1"),
        ("System.Private.CoreLib", "System.Collections.Generic.List`1/Enumerator"),
        ("My_Kernel", "Program"),
        ("My_Kernel", "Program/<>c"),
    ]);

    [Theory]
    [InlineData("CosmosKernel_Nucleus_CosmosKernel_Nucleus_Guard__Enter", "CosmosKernel.Nucleus.Guard.Enter")]
    [InlineData("CosmosKernel_Nucleus_CosmosKernel_Nucleus_Guard__get_Depth_12", "CosmosKernel.Nucleus.Guard.get_Depth")]
    [InlineData("S_P_CoreLib_System_Collections_Generic_List_1<S_P_CoreLib_System_Nullable_1<Int32>>___ctor_0", "System.Collections.Generic.List..ctor")]
    [InlineData("unbox_S_P_CoreLib_System_Collections_Generic_List_1_Enumerator<System___Canon>__MoveNext", "System.Collections.Generic.List.Enumerator.MoveNext")]
    [InlineData("My_Kernel_Program___c___Main_b__0_1", "Program.<>c.<Main>b__0_1")]
    [InlineData("My_Kernel_Program___Main__", "Program.<Main>$")]
    [InlineData("UInt8__ToString_1", "System.Byte.ToString")]
    [InlineData("_ZN3WKS7gc_heap10mark_phaseEi", "WKS::gc_heap::mark_phase")]
    [InlineData("_ZN6ThreadD2Ev", "Thread::~Thread")]
    [InlineData("_ZL14SIGSEGVHandleriP9siginfo_tPv", "SIGSEGVHandler")]
    [InlineData("_Z99short", "_Z99short")]
    [InlineData("memcpy", "memcpy")]
    public void Symbols_become_readable(string symbol, string expected) => Assert.Equal(expected, Names.Demangle(symbol).ToString());

    [Fact]
    public void The_file_is_sorted_and_stores_each_string_once()
    {
        byte[] file = SymbolFile.Write([(48, new("Type.", "A")), (0, new("", "start")), (16, new("Type.", "A")), (24, new("Type.", "A")), (32, new("Type.", "B"))]);

        Assert.Equal([(0, "start"), (16, "Type.A"), (32, "Type.B"), (48, "Type.A")], Read(file));
        Assert.Equal(4 + (4 * 8) + (1 + 5) + (5 + 5) + (5 + 1) + (5 + 1), file.Length);
    }

    [Fact]
    public void Long_and_foreign_names_are_cut_to_fit() => Assert.Equal(
        (0, $"{new string('n', SymbolFile.LongestPrefix - 5)}Type.?{new string('m', SymbolFile.LongestName - 1)}"),
        Assert.Single(Read(SymbolFile.Write([(0, new($"{new string('n', 300)}Type.", $"Я{new string('m', 300)}"))]))));

    private static IEnumerable<(int Offset, string Name)> Read(byte[] file)
    {
        int Number(int at) => BitConverter.ToInt32(file, at);
        string Prefix(int at) => at == 0 ? "" : Encoding.ASCII.GetString(file, at + 1, file[at]);
        string Name(int at) => Prefix(Number(at + 1)) + Encoding.ASCII.GetString(file, at + 5, file[at]);
        return Enumerable.Range(0, Number(0)).Select(i => (Number(4 + (8 * i)), Name(Number(8 + (8 * i)))));
    }
}
