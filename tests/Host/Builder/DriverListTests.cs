using CosmosKernel.Builder.Checking;
using CosmosKernel.Builder.Drivers;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Tests.Host.Builder;

/// <summary>The builder knows the kit by names alone, so a few lines stand in for it.</summary>
public sealed class DriverListTests : IDisposable
{
    private const string Using = "using CosmosKernel.Devices; ";
    private const string Kit = """
        namespace CosmosKernel.Devices;
        public abstract class Driver;
        public class DriverAttribute(string name) : Attribute;
        [AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)] public class WithoutDriverAttribute(string name) : Attribute;
        public interface IInterruptRoutine<T>
        {
            static abstract bool Prologue(ref T self);
            static virtual bool Epilogue(ref T self) => true;
        }
        """;

    private readonly Workshop _workshop = new Workshop()
        .Compile(DriverList.Kit, Kit)
        .Compile("CosmosKernel.Drivers", Using + """[Driver("ide")] class Ide : Driver; [Driver("nvme")] class Nvme : Driver;""")
        .Compile("Package", Using + """[Driver("card")] class Card : Driver; class Unmarked : Driver;""");

    public void Dispose() => _workshop.Dispose();

    [Theory]
    [InlineData("""[Driver("mine")] class Mine : Driver;""", "mine card ide nvme")]
    [InlineData("""[assembly: WithoutDriver("ide"), WithoutDriver("card")]""", "nvme")]
    public void A_kernels_own_drivers_come_first_and_it_can_do_without_any(string kernel, string expected) =>
        Assert.Equal(expected, string.Join(' ', Choose(kernel)));

    [Theory]
    [InlineData("""[Driver("x")] class X;""", "X must derive from PciDriver")]
    [InlineData("""[Driver("x")] class X(int port) : Driver;""", "X needs a constructor without parameters")]
    [InlineData("""[Driver("x")] abstract class X : Driver;""", "neither abstract nor generic")]
    [InlineData("""[Driver(" ")] class X : Driver;""", "has an empty name")]
    [InlineData("""[assembly: WithoutDriver("sata")]""", "'sata', which is no driver. There are: card, ide, nvme.")]
    public void A_mistake_is_named(string kernel, string expected) =>
        Assert.Contains(expected, Assert.Single(Assert.Throws<BuildException>(() => Choose(kernel)).Errors).Message);

    [Theory]
    [InlineData("public static bool Prologue(ref R r) => new int[1].Length > 0;", "R.Prologue runs in the nucleus but allocates")]
    [InlineData("static bool IInterruptRoutine<R>.Prologue(ref R r) => throw null;", "throws an exception")]
    [InlineData("public static bool Prologue(ref R r) => true; public static bool Epilogue(ref R r) => throw null;", "R.Epilogue")]
    [InlineData("""public static bool Prologue(ref R r) => F() > 0; [DllImport("*")] static extern int F();""", "a P/Invoke")]
    public void The_nucleus_check_covers_a_drivers_routines(string members, string expected) =>
        Assert.Contains(expected, string.Join('\n', Check($"struct R : IInterruptRoutine<R> {{ {members} }}")));

    [Fact]
    public void A_routine_must_not_be_generic_but_may_have_other_members()
    {
        const string Plain = "struct R : IInterruptRoutine<R> { public static bool Prologue(ref R r) => true; string Text => \"free\"; }";
        const string Generic = "struct G<T> : IInterruptRoutine<G<T>> { public static bool Prologue(ref G<T> g) => true; }";
        Assert.Contains("G`1 is an interrupt routine, and so must not be generic", Assert.Single(Check(Plain + Generic)).Message);
    }

    private IEnumerable<string> Choose(string kernel) =>
        DriverList.Choose(_workshop.Compile("Kernel", Using + kernel).Open()).Select(driver => driver.Name);

    private IReadOnlyList<BuildError> Check(string kernel) =>
        new NucleusCheck(_workshop.Compile("Kernel", Using + kernel).Open(), []).Run([]);
}
