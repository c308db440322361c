using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CsCheck;

namespace CosmosKernel.Tests.Host.Acpi;

public class NameTests
{
    private static readonly NameSeg[] Scope = [NameSeg.Parse("A"), NameSeg.Parse("B")];

    [Theory]
    [InlineData("X", "A___.B___.X___")]
    [InlineData("^X", "A___.X___")]
    [InlineData("^^X", "X___")]
    [InlineData("^^^X", null)]
    [InlineData(@"\Y.Z", "Y___.Z___")]
    public void A_declaration_has_one_place(string name, string? expected) =>
        Assert.Equal(expected, NameString.Parse(name).ResolveAsDeclaration(Scope) is { } path ? string.Join('.', path) : null);

    [Theory]
    [InlineData("X", "A___.B___.X___", "A___.X___", "X___")]
    [InlineData("X.Y", "A___.B___.X___.Y___")]
    [InlineData("^X", "A___.X___")]
    [InlineData("^^X", "X___")]
    [InlineData("^^^X")]
    [InlineData(@"\X", "X___")]
    public void Only_a_bare_segment_is_searched_for_upwards(string name, params string[] expected) =>
        Assert.Equal(expected, NameString.Parse(name).ResolveAsReference(Scope).Select(path => string.Join('.', path)));

    [Fact]
    public void Names_print_as_in_ASL()
    {
        Assert.Equal("", NameString.Empty.ToString());
        Assert.Equal("ASDF._123", new NameString(PathAnchor.Current, NameSeg.Parse("ASDF"), NameSeg.Parse("_123")).ToString());
        Assert.Equal("^^FOO_.BAR_", new NameString(PathAnchor.Parent(2), NameSeg.Parse("FOO"), NameSeg.Parse("BAR")).ToString());
        Assert.Equal(@"\X___", new NameString(PathAnchor.Root, NameSeg.Parse("X")).ToString());
    }

    [Fact]
    public void Typed_paths_may_be_unpadded_and_in_lower_case() =>
        Assert.Equal(NameString.Parse(@"\_SB.PCI0"), NameString.Parse(@"\_sb_.pci0"));

    [Theory]
    [InlineData("TOOLONG")]
    [InlineData("A..B")]
    [InlineData("A.")]
    [InlineData("1ABC")]
    [InlineData(@"\^A")]
    [InlineData(@"^\A")]
    [InlineData("ıé")]
    public void A_malformed_path_is_refused(string text) =>
        Assert.Contains(text, Assert.Throws<FormatException>(() => NameString.Parse(text)).Message);

    [Theory]
    [InlineData("\0", "")]
    [InlineData("\\\0", @"\")]
    [InlineData("ABCD", "ABCD")]
    [InlineData("^^.ABCD_123", "^^ABCD._123")]
    [InlineData("\\/\u0003AAAABBBBCCCC", @"\AAAA.BBBB.CCCC")]
    [InlineData("Ab\u0001D", "A**D")]
    public void The_grammar_is_decoded(string bytes, string expected)
    {
        var reader = new AmlReader([.. bytes.Select(character => (byte)character)], 0);

        Assert.Equal((expected, bytes.Length), (reader.ReadName().ToString(), reader.Position));
    }

    [Theory]
    [InlineData("^.ABCD_123rest", "^ABCD._123", 10)]
    [InlineData("\\\0", @"\", 2)]
    [InlineData("", null, 0)]
    [InlineData("^^", null, 0)]
    [InlineData("/\u0002AAAABB", null, 0)]
    [InlineData("1ABC", null, 0)]
    [InlineData("AbCD", null, 0)]
    public void Decoding_for_users_is_strict(string bytes, string? expected, int expectedLength)
    {
        bool isName = NameString.TryDecode([.. bytes.Select(character => (byte)character)], out NameString name, out int length);

        Assert.Equal((expected, expectedLength), (isName ? name.ToString() : null, length));
    }

    [Fact]
    public void A_name_that_is_cut_off_is_an_error() =>
        Assert.Throws<AcpiException>(() => new AmlReader([.. "/\u0002AAAABB"u8], 0).ReadName());

    [Fact]
    public void The_tree_finds_the_first_candidate_that_exists()
    {
        Gen<NameSeg[]> paths = Gen.Char["ABC"].Select(letter => NameSeg.Parse($"{letter}")).Array[0, 3];
        Gen.Select(paths.Array[1, 8], Gen.Int[-1, 3], paths).SampleSeeded(sample =>
        {
            var root = NamespaceNode.CreateRoot();
            NamespaceNode scope = root;
            foreach (NameSeg[] path in sample.Item1)
            {
                scope = path.Aggregate(root, (node, segment) => node.Child(segment) ?? node.Add(segment, AmlScope.Device));
            }

            var name = new NameString(sample.Item2 < 0 ? PathAnchor.Root : PathAnchor.Parent(sample.Item2), sample.Item3);
            IEnumerable<NamespaceNode> candidates = name.ResolveAsReference(scope.Path.Path)
                .Select(path => path.Aggregate(root, (node, segment) => node?.Child(segment)));
            Assert.Same(candidates.FirstOrDefault(node => node is not null), scope.Find(name));
        });
    }
}
