using CosmosKernel.Shell.Editor;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class LineLayoutTests
{
    [Fact]
    public void A_long_line_keeps_its_columns_through_changes()
    {
        string[] pieces = ["a", "\t", "日", "e\u0301", "😀", "\x01"];
        var random = new Random(1);
        var document = new Document(string.Concat(Enumerable.Range(0, 6000).Select(_ => pieces[random.Next(pieces.Length)])));
        for (int change = 0; change < 40; change++)
        {
            int index = LineLayout.IndexAt(document.CurrentText, random.Next(12_000));
            document.Replace(new(0, index), new(0, index), pieces[change % pieces.Length]);

            // A copy has no marks, and so is measured from its start.
            string line = document.CurrentText;
            int left = random.Next(12_000);
            Assert.Equal(LineLayout.ColumnOf(new(line), line.Length), LineLayout.ColumnOf(line, line.Length));
            Assert.Equal(LineLayout.Slice(new(line), left, 40), LineLayout.Slice(line, left, 40));
        }
    }
}
