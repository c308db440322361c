using System.Runtime.InteropServices;
using System.Text;
using BenchmarkDotNet.Attributes;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Rendering;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Benchmarks.Terminal;

/// <summary>The two halves of scrolling, on a 1024x768 screen in RAM.</summary>
public unsafe class TerminalBenchmarks
{
    private const int Width = 1024, Height = 768, Columns = 128, Rows = 48;

    private readonly TerminalSession _session = new(Columns, Rows, TimeProvider.System);
    private readonly byte[] _line = Encoding.ASCII.GetBytes(new string('x', 79) + "\n");
    private readonly Frame[] _frames = [new(Columns, Rows), new(Columns, Rows)];
    private byte* _pixels;
    private Renderer _renderer;

    [GlobalSetup]
    public void Prepare()
    {
        using var font = new MemoryStream();
        typeof(TerminalBenchmarks).Assembly.GetManifestResourceStream("font.psf").CopyTo(font);
        _pixels = (byte*)NativeMemory.Alloc(Width * Height * sizeof(uint));
        _renderer = new Renderer(new FrameBuffer(_pixels, new(Width, Height, Width * sizeof(uint), sizeof(uint), 16, 8, 0)), new ConsoleFont(font.ToArray()));
        for (int row = 0; row < Rows; row++)
        {
            _frames[0].Row(row).Fill(new Cell('x', default));
        }
    }

    [GlobalCleanup]
    public void Free() => NativeMemory.Free(_pixels);

    [Benchmark]
    public void WriteLine() => _session.Write(_line);

    [Benchmark(OperationsPerInvoke = 2)]
    public void DrawEveryCell() => Array.ForEach(_frames, _renderer.Draw);

    [Benchmark]
    public void DrawNoChange() => _renderer.Draw(_frames[0]);
}
