using CosmosKernel.Devices;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Devices;

public sealed class DiskRetryTests
{
    private readonly ScriptedDisk _disk = new();
    private readonly List<string> _log = [];
    private readonly DiskDevice _device;

    public DiskRetryTests() => _device = new DiskDevice(_disk, "toy0", _log.Add);

    [Fact]
    public void Only_the_command_that_failed_is_repeated_and_a_reset_comes_first()
    {
        _disk.Outcomes = new([null, new TimeoutException("late"), new IOException("bad")]);
        _device.Write(10, new byte[5 * 512]);
        Assert.Equal("write 10+2, write 12+2, reset, write 12+2, reset, write 12+2, write 14+1", _disk.History);
        Assert.Equal("Cannot write sectors 12 to 13 of toy0: late; trying again after a reset", _log[0]);
    }

    [Fact]
    public void The_third_failure_is_the_callers_error_whatever_its_type()
    {
        _disk.Outcomes = new([new IOException("first"), new IOException("second"), new InvalidOperationException("third")]);
        FileSystemException error = Assert.Throws<FileSystemException>(() => _device.Read(7, new byte[512]));
        Assert.Equal((FileError.InputOutput, "Cannot read sector 7 of toy0: third"), (error.Error, error.Message));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(11)]
    [InlineData(13)]
    public void The_error_names_the_sector_that_is_bad(long bad)
    {
        _disk.BadSector = bad;
        var error = Assert.Throws<FileSystemException>(() => _device.Read(10, new byte[4 * 512]));
        Assert.Equal($"Cannot read sector {bad} of toy0: bad", error.Message);
    }

    [Fact]
    public void A_flush_is_repeated_after_a_timeout_but_not_after_a_reported_loss()
    {
        _disk.Outcomes = new([new TimeoutException(), null, new IOException("lost")]);
        _device.Flush();
        Assert.Equal("Cannot flush toy0: lost", Assert.Throws<FileSystemException>(_device.Flush).Message);
        Assert.Equal("flush, reset, flush, flush", _disk.History);
    }

    [Fact]
    public void A_silent_drive_gets_one_try_until_it_answers_again()
    {
        _disk.Outcomes = new([.. Enumerable.Repeat(new TimeoutException(), 4), null, new TimeoutException()]);
        Assert.Throws<FileSystemException>(_device.Flush);
        Assert.Throws<FileSystemException>(_device.Flush);
        _device.Flush();
        _device.Flush();
        Assert.Equal("flush, reset, flush, reset, flush, flush, flush, flush, reset, flush", _disk.History);
    }

    [Fact]
    public void A_changed_medium_is_no_reason_for_a_reset()
    {
        _disk.Outcomes = new([new MediumChangedException()]);
        Assert.Equal(FileError.NoMedium, Assert.Throws<FileSystemException>(() => _device.Read(0, new byte[512])).Error);
        Assert.Equal("read 0+1", _disk.History);
    }

    private sealed class ScriptedDisk() : Disk("toy")
    {
        private readonly List<string> _calls = [];

        /// <summary>What each command throws. Null, or an empty queue, is success.</summary>
        public Queue<Exception> Outcomes { get; set; } = [];

        public long BadSector { get; set; } = -1;

        public string History => string.Join(", ", _calls);

        public override long SectorCount => 100;

        public override int MaxTransfer => 1200;

        protected internal override void Read(long sector, Span<byte> buffer)
        {
            Run($"read {sector}+{buffer.Length / SectorSize}");
            if (BadSector >= sector && BadSector < sector + (buffer.Length / SectorSize))
            {
                throw new IOException("bad");
            }
        }

        protected internal override void Write(long sector, ReadOnlySpan<byte> bytes) => Run($"write {sector}+{bytes.Length / SectorSize}");

        protected internal override void Flush() => Run("flush");

        protected internal override void Reset() => _calls.Add("reset");

        private void Run(string call)
        {
            _calls.Add(call);
            if (Outcomes.TryDequeue(out Exception error) && error is not null)
            {
                throw error;
            }
        }
    }
}
