using System.Text;
using DiffPlex.Model;

namespace FileTools;

/// <summary>Prints changes in the two formats that <c>patch</c> reads.</summary>
internal sealed class ChangePrinter(Job job, Encoding encoding, List<string> old, List<string> now)
{
    private const string Red = "\e[91m";
    private const string Green = "\e[92m";
    private const string Reset = "\e[0m";

    public void PrintPlain(List<DiffBlock> blocks)
    {
        static string Span(int start, int count) => count <= 1 ? $"{start + count}" : $"{start + 1},{start + count}";
        foreach (DiffBlock block in blocks)
        {
            char kind = block.DeleteCountA == 0 ? 'a' : block.InsertCountB == 0 ? 'd' : 'c';
            job.Say($"{Span(block.DeleteStartA, block.DeleteCountA)}{kind}{Span(block.InsertStartB, block.InsertCountB)}");
            Print("< ", Red, old, block.DeleteStartA, block.DeleteCountA);
            if (kind == 'c')
            {
                job.Say("---");
            }

            Print("> ", Green, now, block.InsertStartB, block.InsertCountB);
        }
    }

    public void PrintUnified(List<DiffBlock> blocks, int around)
    {
        for (int first = 0, end; first < blocks.Count; first = end)
        {
            end = first + 1;
            while (end < blocks.Count && blocks[end].DeleteStartA - EndOf(blocks[end - 1]) <= 2L * around)
            {
                end++;
            }

            PrintHunk(blocks[first..end], around);
        }
    }

    private static int EndOf(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;

    private void PrintHunk(List<DiffBlock> blocks, int around)
    {
        static string Span(int start, int end) => end - start == 1 ? $"{end}" : $"{Math.Min(start + 1, end)},{end - start}";
        int before = Math.Min(around, blocks[0].DeleteStartA);
        int after = Math.Min(around, old.Count - EndOf(blocks[^1]));
        int next = blocks[0].DeleteStartA - before;
        int newEnd = blocks[^1].InsertStartB + blocks[^1].InsertCountB + after;
        job.Say($"@@ -{Span(next, EndOf(blocks[^1]) + after)} +{Span(blocks[0].InsertStartB - before, newEnd)} @@");
        foreach (DiffBlock block in blocks)
        {
            Print(" ", Reset, old, next, block.DeleteStartA - next);
            Print("-", Red, old, block.DeleteStartA, block.DeleteCountA);
            Print("+", Green, now, block.InsertStartB, block.InsertCountB);
            next = EndOf(block);
        }

        Print(" ", Reset, old, next, after);
    }

    private void Print(string mark, string color, List<string> lines, int start, int count)
    {
        foreach (string line in lines.GetRange(start, count))
        {
            string text = line.TrimEnd('\n');
            text = job.IsOutputTerminal ? $"{color}{mark}{text.TrimEnd('\r')}{Reset}\n" : $"{mark}{text}\n";
            job.Output.Write(encoding.GetBytes(line.EndsWith('\n') ? text : text + "\\ No newline at end of file\n"));
        }
    }
}
