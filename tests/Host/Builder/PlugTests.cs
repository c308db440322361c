using Mono.Cecil;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class PlugTests : PlugTestBase
{
    [Theory]
    [InlineData("Plug(typeof(T))")]
    [InlineData("Plug(Target = typeof(T))")]
    [InlineData("Plug(\"T\")")]
    [InlineData("Plug(TargetName = \"T, Library, Version=1.0.0.0\")")]
    public void A_target_is_given_by_type_or_by_name(string attribute) => Assert.Equal("(6, old)", Evaluate(
        """public class T { public static int F(int x) => x; public static string F(string x) => "old"; }""",
        $$"""[{{attribute}}] public class P { public static int F(int x) => Twice(x); static int Twice(int x) => ((Func<int>)(() => x * 2))(); }""",
        """(T.F(3), T.F(""))"""));

    [Fact]
    public void An_import_that_leads_to_managed_code_gets_its_GC_transition_back() => Assert.Equal("(False, True)", Evaluate(
        """
        public class T
        {
            [DllImport("*"), SuppressGCTransition] public static extern void managed();
            [DllImport("*"), SuppressGCTransition] public static extern void native();
            public static bool Skips(string name) => typeof(T).GetMethod(name).IsDefined(typeof(SuppressGCTransitionAttribute), false);
        }
        """,
        """class Exports { [UnmanagedCallersOnly(EntryPoint = "managed")] static void Managed() { } }""",
        """(T.Skips("managed"), T.Skips("native"))"""));

    [Fact]
    public void Constructors_properties_and_private_fields_follow_the_Cosmos_conventions() => Assert.Equal("(11, 7, 5, 9)", Evaluate(
        """
        public class Base { protected int hidden = 0; public int Hidden => hidden; }
        public class T : Base { int count; static int shared = 1; public T(int n) { } public int Count { get => 0; set { } } public static int Shared => shared; public int Auto { get; } }
        """,
        """
        [Plug(typeof(T))] public static class P
        {
            public static void Ctor(T aThis, [FieldAccess(Name = "System.Int32 T.count")] ref int c, int n, [FieldAccess] ref int hidden, [FieldAccess(Name = "Auto")] ref int a) => (c, hidden, a) = (n, 5, 9);
            public static void CCtor([FieldAccess(Name = "shared")] ref int s) => s = 7;
            public static int get_Count(T aThis, [FieldAccess] int count) => count;
            public static void set_Count(T aThis, int value, [FieldAccess] ref int count) => count += value;
        }
        """,
        "new T(10) { Count = 1 } is var t ? (t.Count, T.Shared, t.Hidden, t.Auto) : default"));

    [Fact]
    public void A_struct_instance_comes_by_reference_by_value_or_by_pointer() => Assert.Equal("(5, 50, 6, 8)", Evaluate(
        "public struct S { public int X; public int A() => 0; public int B() => 0; public int C() => 0; public static int D(in int x, out int y) => y = 0; }",
        """
        [Plug(typeof(S))] public static unsafe class P
        {
            public static int A(ref S aThis) => ++aThis.X;
            public static int B(S aThis) => aThis.X * 10;
            public static int C(S* aThis) => ++aThis->X;
            public static int D(in int x, out int y) => y = x + 1;
        }
        """,
        "new S { X = 4 } is var s ? (s.A(), s.B(), s.C(), S.D(7, out _)) : default"));

    [Theory]
    [InlineData("class P<X> { public static string Show<Y>(Box<X> aThis, Y other, [FieldAccess] ref X item) => $\"{item}{other}\"; }")]
    [InlineData("class P { public static string Show<X, Y>(Box<X> aThis, Y other, [FieldAccess] X item) => $\"{item}{other}\"; }")]
    public void Generic_parameters_correspond_by_position(string plug) => Assert.Equal("(1a, b2)", Evaluate(
        """public class Box<T> { T item; public Box(T x) => item = x; public string Show<U>(U other) => "old"; }""",
        $"[Plug(typeof(Box<>))] public {plug}",
        """(new Box<int>(1).Show("a"), new Box<string>("b").Show(2))"""));

    [Fact]
    public void Types_that_cannot_be_named_have_stand_ins() => Assert.Equal("Secret 2 old", Evaluate(
        """
        public static class Outer
        {
            class Secret { } class Other { } enum Mode : byte { A, B, C }
            class Inner { public string F(Secret s, Mode m) => "old"; public string F(Other o, Mode m) => "old"; public static Secret Id(Secret s) => null; }
            public static string Run() => new Inner().F(Inner.Id(new Secret()), Mode.C) + " " + new Inner().F(new Other(), Mode.A);
        }
        """,
        """
        [Plug("Outer+Inner")] public static class P
        {
            public static string F(object aThis, [FieldType(Name = "Outer+Secret")] object s, byte mode) => $"{s.GetType().Name} {mode}";
            public static object Id(object s) => s;
        }
        """,
        "Outer.Run()"));

    [Fact]
    public void A_signature_chooses_the_target_and_options_excuse_a_method() => Assert.Equal("(1, 2)", Evaluate(
        "namespace N { public class T : IComparable { public static int F(int[] x) => 0; int IComparable.CompareTo(object o) => 0; } }",
        """
        [Plug(typeof(N.T))] public static class P
        {
            [PlugMethod(Signature = "System_Int32__N_T_F_System_Int32array_")] public static int One(int[] x) => 1;
            [PlugMethod(Signature = "System.Int32 N.T.System.IComparable.CompareTo(System.Object)")] public static int Two(N.T aThis, object o) => 2;
            [PlugMethod(Enabled = false)] public static void Helper() { }
            [PlugMethod(IsOptional = true)] public static void Gone() { }
        }
        [Plug("Not.Here, Nowhere", IsOptional = true)] public static class Q { public static void F() { } }
        """,
        "(N.T.F(null), ((IComparable)new N.T()).CompareTo(null))"));

    [Theory]
    [InlineData("true", "(9, 9)")]
    [InlineData("false", "(9, 2)")]
    public void An_inheritable_plug_replaces_overrides(string inheritable, string expected) => Assert.Equal(expected, Evaluate(
        "public class A { public virtual int F() => 1; } public class B : A { public override int F() => 2; }",
        $$"""[Plug(typeof(A), Inheritable = {{inheritable}})] public static class P { public static int F(A aThis) => 9; }""",
        "(new A().F(), new B().F())"));

    [Fact]
    public void A_plug_can_add_fields() => Assert.Equal("(11, 22, 11)", Evaluate(
        "public class T { public int Next() => 0; }",
        """
        [Plug(typeof(T)), PlugField(FieldId = "$$Calls$$", FieldType = typeof(int)), PlugField(FieldId = "log", FieldType = typeof(List<Guid>))]
        public static class P
        {
            public static int Next(T aThis, [FieldAccess(Name = "$$Calls$$")] ref int calls, [FieldAccess] ref List<Guid> log) { (log ??= []).Add(default); return ++calls * 10 + log.Count; }
        }
        """,
        "new T() is var t ? (t.Next(), t.Next(), new T().Next()) : default"));

    [Fact]
    public void Extern_and_async_methods_and_the_kernels_own_can_be_plugged() => Assert.Equal("(3, 4, 5)", Evaluate(
        """public class T { [DllImport("absent")] public static extern int Native(); }""",
        """
        public class Own { public static async System.Threading.Tasks.Task<int> Later() { await System.Threading.Tasks.Task.Yield(); return 0; } public static int F() { int x = 0; try { return x; } finally { x++; } } }
        [Plug(typeof(T))] public class P { public static int Native() => 3; }
        [Plug(typeof(Own))] public class Q { public static async System.Threading.Tasks.Task<int> Later() => 4; public static int F() => 5; }
        """,
        "(T.Native(), Own.Later().Result, Own.F())"));

    [Fact]
    public void A_kernels_plug_overrides_its_librarys() => Assert.Equal("2", Evaluate(
        "public class T { public static int F() => 0; } [Plug(typeof(T))] public class P { public static int F() => 1; }",
        "[Plug(typeof(T))] public class Q { public static int F() => 2; }",
        "T.F()"));

    [Theory]
    [InlineData("libssl")]
    [InlineData("ssl_open")]
    [InlineData("Library")]
    public void An_unsupported_import_throws_with_its_name(string name) => Assert.Contains(
        "'ssl_open' of libssl",
        Assert.Throws<PlatformNotSupportedException>(() =>
            Evaluate("""public class T { [DllImport("libssl", EntryPoint = "ssl_open")] public static extern int Open(); }""", "", "T.Open()", name)).Message);

    [Fact]
    public void A_copy_is_written_again_only_when_a_plugs_signature_changes()
    {
        DateTime PlugWith(string methods)
        {
            Workshop.Compile("Kernel", $"[Plug(typeof(T))] class P {{ {methods} }}");
            return File.GetLastWriteTimeUtc(Plug()[1]);
        }

        Workshop.Compile("Library", "public class T { public static int F() => 0; public static int G() => 0; }");
        byte[] original = File.ReadAllBytes(Workshop.PathOf("Library.dll"));
        DateTime first = PlugWith("public static int F() => 1;");

        Assert.Equal(first, PlugWith("static int Helper() => 2; public static int F() => Helper();"));
        Assert.NotEqual(first, PlugWith("public static int G() => 1;"));
        Assert.Equal(original, File.ReadAllBytes(Workshop.PathOf("Library.dll")));
    }

    [Fact]
    public void An_intrinsic_of_the_core_library_becomes_a_call_of_its_plug()
    {
        Workshop.Compile("Kernel", "[Plug(typeof(Math))] class P { public static double Sin(double a) => 42; }");

        using var copy = ModuleDefinition.ReadModule(Plug()[1]);

        MethodDefinition sin = copy.GetType("System.Math").Methods.Single(method => method.Name == "Sin");
        Assert.DoesNotContain(sin.CustomAttributes, attribute => attribute.AttributeType.Name == "IntrinsicAttribute");
        Assert.Equal("System.Double P::Sin(System.Double)", sin.Body.Instructions[^2].Operand.ToString());
    }
}
