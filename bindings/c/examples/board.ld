/* Memory that all the emulated Arm boards have, unless the command line defines other. */
MEMORY
{
  FLASH (rx) : ORIGIN = DEFINED(flash_start) ? flash_start : 0x00000000, LENGTH = DEFINED(flash_size) ? flash_size : 256K
  RAM (rw)   : ORIGIN = DEFINED(ram_start) ? ram_start : 0x20000000, LENGTH = DEFINED(ram_size) ? ram_size : 16K
}

ENTRY(reset)

SECTIONS
{
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata* .srodata*) . = ALIGN(4); } > FLASH
  .data : { data_start = .; *(.data* .sdata*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH
  .bss : { *(.bss* .sbss*) *(COMMON) . = ALIGN(4); bss_end = .; } > RAM
  /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) *(.eh_frame) }
  data_image = LOADADDR(.data);
  stack_top = ORIGIN(RAM) + LENGTH(RAM);
}
