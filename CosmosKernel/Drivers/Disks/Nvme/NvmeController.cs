namespace CosmosKernel.Drivers.Disks;

/// <summary>
/// One NVMe controller (NVMe 1.4, section 3.1), with its admin queue and one queue for data. Commands take turns. One that is not
/// answered turns the controller off, so that it lets go of the buffer, and the next turns it on again.
/// </summary>
internal sealed class NvmeController
{
    public const int PageSize = 4096;

    /// <summary>One page can list the pages of twice this.</summary>
    private const int LargestTransferShift = 8;
    private const int QueueDepth = 32;
    private const uint DataQueueId = 1;

    // Registers.
    private const int Capabilities = 0x00;
    private const int UpperCapabilities = 0x04;
    private const int Configuration = 0x14;
    private const int Status = 0x1C;
    private const int AdminSizes = 0x24;
    private const int AdminSubmissions = 0x28;
    private const int AdminCompletions = 0x30;
    private const int Doorbells = 0x1000;

    // Capabilities.
    private const uint LastEntryMask = 0xFFFF;
    private const int ReadyTimeShift = 24;
    private const int ReadyTimeUnitMilliseconds = 500;
    private const uint StrideMask = 0xF;
    private const uint SmallestPageMask = 0xFu << 16;

    // Configuration and status.
    private const uint Enable = 1;
    private const uint ShutDownNormally = 1u << 14;
    private const uint EntrySizes = (6u << 16) | (4u << 20);
    private const uint Ready = 1;
    private const uint Fatal = 1u << 1;
    private const uint ShutdownMask = 3u << 2;
    private const uint ShutdownComplete = 2u << 2;

    // Admin commands.
    private const byte CreateSubmissionQueue = 0x01;
    private const byte CreateCompletionQueue = 0x05;
    private const byte IdentifyOpcode = 0x06;
    private const byte SetFeatures = 0x09;
    private const uint NumberOfQueues = 0x07;
    private const uint Contiguous = 1;
    private const uint Interrupts = 1u << 1;
    private const int UpperHalf = 16;

    private static readonly TimeSpan ShutdownLimit = TimeSpan.FromSeconds(5);

    private readonly PciDevice _device;
    private readonly MemoryRange _registers;
    private readonly MemoryRange _pageList;
    private readonly MemoryRange _answer;
    private readonly NvmeQueue _admin;
    private readonly NvmeQueue _data;
    private readonly CommandWaiter _waiter;
    private readonly TimeSpan _readyLimit;
    private readonly Lock _lock = new();
    private bool _isRunning;

    public NvmeController(PciDevice device)
    {
        _device = device;
        _registers = device.MapBar(0);
        if ((_registers.Read32(UpperCapabilities) & SmallestPageMask) != 0)
        {
            throw new NotSupportedException("the controller does not take pages of 4 KB");
        }

        _readyLimit = TimeSpan.FromMilliseconds(((_registers.Read32(Capabilities) >> ReadyTimeShift) + 1L) * ReadyTimeUnitMilliseconds);
        _pageList = device.AllocateDma(PageSize);
        _answer = device.AllocateDma(PageSize);
        _admin = CreateQueue(0);
        _data = CreateQueue((int)DataQueueId);
        _waiter = new CommandWaiter(device);

        // The firmware may have left it running. Its interrupt must be chosen before the queues are made.
        TurnOff();
        _waiter.Connect(device, InterruptKinds.MsiX | InterruptKinds.Msi, () =>
        {
            _admin.Collect();
            _data.Collect();
        });
        TurnOn();
    }

    /// <summary>The bytes of one command, for a controller's own limit as a power of two of pages, or 0 for none.</summary>
    public static int TransferLimitOf(int shift) => PageSize << (shift == 0 ? LargestTransferShift : Math.Min(shift, LargestTransferShift));

    /// <summary>The answer holds until the next call.</summary>
    public MemoryRange Identify(uint what, uint namespaceId)
    {
        lock (_lock)
        {
            Run(_admin, new() { Opcode = IdentifyOpcode, Namespace = namespaceId, FirstPage = _answer.PhysicalAddress, Word10 = what });
            return _answer;
        }
    }

    /// <summary>Runs a command that reads or fills a buffer in place. The buffer's address must be a multiple of 4.</summary>
    public void Execute(NvmeCommand command, ReadOnlySpan<byte> buffer = default)
    {
        lock (_lock)
        {
            if (!_isRunning)
            {
                Reset();
            }

            if (buffer.IsEmpty)
            {
                Run(_data, command);
                return;
            }

            _device.LendForDma(buffer, regions => Run(_data, Describe(command, regions)));
        }
    }

    public void Reset()
    {
        lock (_lock)
        {
            TurnOff();
            TurnOn();
        }
    }

    /// <summary>A drive that loses its power without this notice may take long to recover at its next start.</summary>
    public void ShutDown()
    {
        lock (_lock)
        {
            if (_isRunning)
            {
                _isRunning = false;
                _registers.Write32(Configuration, _registers.Read32(Configuration) | ShutDownNormally);
                Poll.Until(() => (_registers.Read32(Status) & ShutdownMask) == ShutdownComplete, ShutdownLimit);
            }
        }
    }

    private NvmeQueue CreateQueue(int id)
    {
        int pairSize = 2 * (sizeof(uint) << (int)(_registers.Read32(UpperCapabilities) & StrideMask));
        int depth = (int)Math.Min((_registers.Read32(Capabilities) & LastEntryMask) + 1, QueueDepth);
        return new NvmeQueue(_device.AllocateDma(NvmeQueue.MemorySize), _registers.Slice(Doorbells + (id * pairSize), pairSize), depth);
    }

    private NvmeCommand Describe(NvmeCommand command, ReadOnlySpan<DmaRegion> regions)
    {
        for (int index = 1; index < regions.Length; index++)
        {
            _pageList.Write64((index - 1) * sizeof(ulong), regions[index].PhysicalAddress);
        }

        command.FirstPage = regions[0].PhysicalAddress;
        command.FurtherPages = regions switch
        {
            [_] => 0,
            [_, DmaRegion second] => second.PhysicalAddress,
            _ => _pageList.PhysicalAddress,
        };
        return command;
    }

    /// <summary>It throws unless it returns true.</summary>
    private bool Run(NvmeQueue queue, NvmeCommand command)
    {
        Func<bool> hasEnded = () => queue.Collect() is not null;
        queue.Submit(command);
        if (!_waiter.Wait(hasEnded, DiskFailures.CommandLimit))
        {
            TurnOff();
            throw DiskFailures.NoAnswer();
        }

        return queue.Collect() is not 0 and int status ? throw new IOException($"{DiskFailures.Reported} (status {status:X3})") : true;
    }

    private void TurnOff()
    {
        _isRunning = false;
        _registers.Write32(Configuration, _registers.Read32(Configuration) & ~(Enable | ShutDownNormally));
        bool isOff = Poll.Until(() => (_registers.Read32(Status) & Ready) == 0, _readyLimit);
        _device.Function.AllowDma(isOff);
        if (!isOff)
        {
            throw new TimeoutException("the controller does not reset");
        }
    }

    private void TurnOn()
    {
        _admin.Clear();
        _data.Clear();
        _registers.Write32(AdminSizes, (_admin.LastIndex << UpperHalf) | _admin.LastIndex);
        WriteAddress(AdminSubmissions, _admin.Submissions);
        WriteAddress(AdminCompletions, _admin.Completions);
        _registers.Write32(Configuration, EntrySizes);
        _registers.Write32(Configuration, EntrySizes | Enable);
        Poll.Until(() => (_registers.Read32(Status) & (Ready | Fatal)) != 0, _readyLimit);
        if ((_registers.Read32(Status) & (Ready | Fatal)) != Ready)
        {
            throw new TimeoutException("the controller does not get ready");
        }

        // The counts start at 0, so this asks for one queue of each kind.
        Run(_admin, new() { Opcode = SetFeatures, Word10 = NumberOfQueues });
        CreateOnController(CreateCompletionQueue, _data.Completions, Contiguous | Interrupts);
        CreateOnController(CreateSubmissionQueue, _data.Submissions, Contiguous | (DataQueueId << UpperHalf));
        _isRunning = true;
    }

    private void CreateOnController(byte opcode, MemoryRange queue, uint options) => Run(_admin, new()
    {
        Opcode = opcode,
        FirstPage = queue.PhysicalAddress,
        Word10 = (_data.LastIndex << UpperHalf) | DataQueueId,
        Word11 = options,
    });

    /// <summary>In two halves, which every controller takes. DMA memory lies below 4 GB.</summary>
    private void WriteAddress(int register, MemoryRange memory)
    {
        _registers.Write32(register, (uint)memory.PhysicalAddress);
        _registers.Write32(register + sizeof(uint), 0);
    }
}
