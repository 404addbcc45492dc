import 'leaflet/dist/leaflet.css';
import { ActionIcon, Box } from '@mantine/core';
import { control, map as createMap, type Map as LeafletMap, latLngBounds } from 'leaflet';
import { Maximize } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useSession } from '../session/session.ts';
import type { Drop } from './dragging.ts';
import { createDrawing, type Drawing } from './drawing.ts';
import { SquaredGround, tilesLayer } from './ground.ts';
import classes from './map.module.css';
import { createRenderer } from './renderer.ts';
import { type Position, positionsOf, type Shape } from './shapes.ts';

interface MapViewProps {
  /** What the map shows, for a screen reader. */
  label: string;
  /** Keep this the same array between renders. */
  shapes: readonly Shape[];
  /** The map moves to it if it is out of view. */
  selectedId?: string;
  onSelect?(id: string): void;
  /** A click on no shape, or anywhere if there is no `onSelect`. */
  onPick?(position: Position): void;
  onDrop?(drop: Drop): void;
  /** The view fits all shapes when they first come, and whenever this changes. */
  fitKey?: string;
  /** In pixels. Without it, the map fills its parent. */
  height?: number;
  /** On a page that scrolls: the wheel and one finger then move the page and not the map. */
  inline?: boolean;
  /** Laid over the map, such as a legend. */
  children?: ReactNode;
}

const CLOSEST_FIT = 15;

function frame(map: LeafletMap, positions: Position[]): void {
  // A small map has no legend, and no room to spare for one.
  const legendPx = map.getSize().y > 320 ? 68 : 28;
  if (positions.length > 0)
    map.fitBounds(latLngBounds(positions), {
      paddingTopLeft: [28, 28],
      paddingBottomRight: [28, legendPx],
      maxZoom: CLOSEST_FIT,
      animate: false,
    });
}

function reveal(map: LeafletMap, positions: Position[]): void {
  if (positions.length === 0 || map.getBounds().contains(latLngBounds(positions))) return;
  if (positions.length === 1) map.panTo(positions[0]);
  else frame(map, positions);
}

export function MapView(props: MapViewProps): ReactNode {
  const { label, shapes, selectedId, fitKey = '', height, inline = false, children } = props;
  const { mapTiles } = useSession().settings;
  const container = useRef<HTMLElement>(null);
  const [view, setView] = useState<{ map: LeafletMap; drawing: Drawing }>();
  const [hasRoom, setHasRoom] = useState(false);
  const pick = useEffectEvent(({ lat, lng }: Position) => props.onPick?.({ lat, lng }));
  const select = useEffectEvent((id: string, at: Position) => (props.onSelect ? props.onSelect(id) : pick(at)));
  const drop = useEffectEvent((dropped: Drop) => props.onDrop?.(dropped));

  useEffect(() => {
    const element = container.current as HTMLElement;
    const map = createMap(element, {
      center: [30, 0],
      zoom: 2,
      maxZoom: 19,
      zoomSnap: 0.25,
      // An animation that outlives its map throws.
      zoomAnimation: false,
      renderer: createRenderer(),
      scrollWheelZoom: !inline,
      dragging: !(inline && matchMedia('(pointer: coarse)').matches),
    });
    map.attributionControl.setPrefix(false);
    map.addLayer(new SquaredGround()).addControl(control.scale({ imperial: false }));
    map.on('click', ({ latlng }) => pick(latlng.wrap()));
    const resizes = new ResizeObserver(() => {
      map.invalidateSize();
      setHasRoom(element.clientWidth > 0 && element.clientHeight > 0);
    });
    resizes.observe(element);
    setView({
      map,
      drawing: createDrawing(
        map,
        (id, at) => select(id, at),
        (dropped) => drop(dropped),
      ),
    });
    return () => {
      resizes.disconnect();
      map.remove();
    };
  }, [inline]);

  useEffect(() => {
    if (!view || !mapTiles) return;
    const layer = tilesLayer(mapTiles).addTo(view.map);
    return () => void layer.remove();
  }, [view, mapTiles]);

  const fitAll = (): void => view && frame(view.map, shapes.flatMap(positionsOf));
  const fitOnce = useEffectEvent(fitAll);
  const dueFit = view && hasRoom && shapes.length > 0 ? fitKey : undefined;
  useEffect(() => {
    if (dueFit !== undefined) fitOnce();
  }, [dueFit]);

  useEffect(() => view?.drawing.show(shapes, selectedId), [view, shapes, selectedId]);

  const revealShape = useEffectEvent((wanted: string) => {
    if (view && hasRoom) reveal(view.map, shapes.filter(({ id }) => id === wanted).flatMap(positionsOf));
  });
  // A record that was just added is selected before its shape comes.
  const drawnId = selectedId !== undefined && shapes.some(({ id }) => id === selectedId) ? selectedId : undefined;
  useEffect(() => {
    if (drawnId !== undefined) revealShape(drawnId);
  }, [drawnId]);

  return (
    <Box pos="relative" h={height ?? '100%'} style={{ overflow: 'hidden', borderRadius: 'inherit' }}>
      <section ref={container} aria-label={label} className={classes.map} style={{ height: '100%' }} />
      <ActionIcon
        variant="default"
        size={34}
        pos="absolute"
        top={10}
        right={10}
        aria-label="Show everything"
        onClick={fitAll}
      >
        <Maximize size={16} />
      </ActionIcon>
      {children}
    </Box>
  );
}
